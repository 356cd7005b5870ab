// Each input is tried as a file of a built-in format. What comes before its
// first zero byte is also tried as a definition, for the rest.

#include <cstdint>
#include <memory>
#include <numeric>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "binview/binary_file.h"
#include "binview/format.h"
#include "binview/options.h"
#include "binview/testing/random_formats.h"
#include "binview/testing/sample_files.h"
#include "binview/view.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/source.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/xpath/query.h"

namespace xylem::binview {
namespace {

// A few bytes of bit fields or shared offsets can stand for many nodes.
constexpr double kMostNodes = 20'000;

std::string FaultOfEdits(View& view, uint64_t seed) {
  const std::vector<Node> nodes = Must(view.Select("/*//*"));
  if (nodes.empty()) return "";
  Random random(seed);
  view.SetValue(random.Pick(nodes), random.Pick({"0", "1", "255", "ABCD", ""}))
      .IgnoreError();
  const Node copied = random.Pick(nodes);
  if (random.Percent(50))
    view.InsertAfter(copied, XmlOf(copied)).status().IgnoreError();
  if (random.Percent(50)) Must(view.Remove(random.Pick(nodes)));

  const std::string before = XmlOf(view.root());
  return view.Commit().ok() || XmlOf(view.root()) == before
             ? ""
             : "a refused commit has changed the view";
}

std::string FaultOfFile(std::string_view bytes, const Options& options) {
  const auto file = BinaryFile::Open(Input::FromMemory(bytes), "-", options);
  if (!file.ok() || std::stod(PrintedAnswer(**file, "count(//*)")) > kMostNodes)
    return "";
  (*file)->Verify().IgnoreError();

  absl::StatusOr<std::unique_ptr<Document>> plain =
      Document::Parse(Must(Restored(**file)));
  if (!plain.ok())
    return Cat("the view is not XML: ", plain.status().message());
  TreeSource expected(*std::move(plain));
  for (const char* xpath :
       {"/", "count(//node())", "//*[. > 1][2]", "sum(/*/*/*[*[1] > 0])",
        "(//*)[last()]/preceding::*[3]"}) {
    if (PrintedAnswer(**file, xpath) !=
        PrintedAnswer(expected, Must(Query::Compile(xpath))))
      return Cat("another answer to ", xpath);
  }
  return FaultOfEdits(*Must(View::Open(Input::FromMemory(bytes), "-", options)),
                      std::accumulate(bytes.begin(), bytes.end(), uint64_t{0}));
}

}  // namespace

}  // namespace xylem::binview

namespace xylem {

std::string FindFault(std::string_view input) {
  static const binview::Registry registry;
  if (const auto format = registry.Find("", input); format.ok())
    return binview::FaultOfFile(input, {*format});

  // A definition could include any file of this machine.
  const std::string_view definition = input.substr(0, input.find('\0'));
  if (definition.size() == input.size() ||
      definition.find("href") != std::string_view::npos)
    return "";
  const auto format = binview::Format::Parse(definition);
  return format.ok() ? binview::FaultOfFile(input.substr(definition.size() + 1),
                                            {*format})
                     : "";
}

std::vector<std::string> StartingInputs() {
  std::vector<std::string> inputs = {binview::MakeWav(), binview::MakePng(),
                                     binview::MakeJpeg(),
                                     binview::MakeExif(false)};
  for (const binview::BmpRecipe& recipe : binview::BmpVariants())
    inputs.push_back(binview::MakeBmp(recipe));
  for (uint64_t seed = 0; seed < 10; ++seed) {
    Random random(seed);
    const binview::RandomBinary binary = binview::MakeRandomBinary(random);
    inputs.push_back(binary.definition + '\0' + binary.bytes);
  }
  return inputs;
}

}  // namespace xylem
