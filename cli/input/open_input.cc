#include "cli/input/open_input.h"

#include <filesystem>
#include <string_view>
#include <system_error>
#include <utility>

#include "binview/binary_file.h"
#include "cli/input/plain_xml.h"
#include "techniques/techniques.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/technique/open_options.h"

namespace xylem::cli {
namespace {

using Opening = Technique::Opening;

constexpr size_t kHeadSize = 64;

// Of the first technique whose `test` holds for `subject`; else null.
template <typename Test, typename Subject>
const Opening* FindOpening(Test Opening::*test, const Subject& subject,
                           const Technique* unrecognized = nullptr) {
  for (const Technique& technique : Techniques()) {
    const Opening& opening = technique.opening;
    if (&technique == unrecognized && opening.is_document != nullptr) continue;
    if (opening.*test != nullptr && (opening.*test)(subject)) return &opening;
  }
  return nullptr;
}

OpenOptions ForStores(const InputOptions& options) {
  ReaderOptions reader = options.reader;
  reader.workspace = nullptr;  // A store counts on names of its own.
  return {reader, options.builds_tree, options.as_published};
}

absl::StatusOr<std::unique_ptr<Store>> OpenStoreFile(
    const std::string& path, Input input, const InputOptions& options) {
  const std::string_view head = input.Peek(kHeadSize);
  if (!IsRereadable(path) || !input.info()->container.empty()) {
    return absl::FailedPreconditionError(
        Cat(input.info()->name,
            ": this store must be a regular file, and not compressed, to be "
            "mapped"));
  }
  if (const Opening* opening = FindOpening(&Opening::is_file, head))
    return opening->open(path, ForStores(options));

  const std::filesystem::path file = path;
  if (file.extension() == ".xylem")
    return BadData(path, ": this is part of a store; give its directory");
  return BadData(path,
                 ": this store holds no documents, or is damaged; its kind is ",
                 Quoted(KindOfStore(head)));
}

absl::StatusOr<std::unique_ptr<Store>> OpenXml(const std::string& path,
                                               Input input,
                                               const InputOptions& options) {
  const bool is_file = !input.info()->directory.empty();
  const Opening* opening = FindOpening(
      &Opening::is_file, input.PeekHead(kHeadSize), options.unrecognized);
  if (opening != nullptr && is_file)
    return opening->open(path, ForStores(options));

  XYLEM_ASSIGN_OR_RETURN(auto reader,
                         Reader::Open(std::move(input), options.reader));
  if (opening == nullptr)
    opening = FindOpening(&Opening::is_document, *reader, options.unrecognized);
  if (opening != nullptr && is_file)
    return opening->open(path, ForStores(options));
  if (opening != nullptr && opening->from_reader != nullptr)
    return opening->from_reader(std::move(reader), ForStores(options));

  ReaderFactory again;
  if (is_file) {
    ReaderOptions quiet = options.reader;
    quiet.warn = nullptr;  // The first reader has given the warnings.
    again = XmlFile(path, std::move(quiet));
  } else {
    again = [name = reader->input().name] {
      return absl::FailedPreconditionError(Cat(name, ": cannot be read again"));
    };
  }
  return PlainXml(std::move(reader), std::move(again),
                  {.builds_tree = options.builds_tree,
                   .may_run_one_by_one = options.may_run_one_by_one,
                   .plans = options.plans});
}

const Opening* OpeningOfDirectory(const std::string& path) {
  return path == "-" ? nullptr : FindOpening(&Opening::is_directory, path);
}

}  // namespace

absl::StatusOr<std::unique_ptr<Store>> OpenInput(const std::string& path,
                                                 const InputOptions& options) {
  if (const Opening* opening = OpeningOfDirectory(path))
    return opening->open(path, ForStores(options));

  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  return OpenInput(path, std::move(input), options);
}

absl::StatusOr<std::unique_ptr<Store>> OpenInput(const std::string& path,
                                                 Input input,
                                                 const InputOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(auto store, OpenUnlessBinary(path, input, options));
  if (store != nullptr) return store;
  XYLEM_ASSIGN_OR_RETURN(
      const auto binary,
      options.binary.OptionsFor(path, input, options.as_published));
  return binview::BinaryFile::Open(std::move(input), path,
                                   binary.value_or(binview::Options()));
}

absl::StatusOr<std::unique_ptr<Store>> OpenUnlessBinary(
    const std::string& path, Input& input, const InputOptions& options) {
  if (LooksLikeStore(input.PeekHead(kHeadSize)))
    return OpenStoreFile(path, std::move(input), options);
  if (options.binary.Recognizes(path, input)) return nullptr;
  return OpenXml(path, std::move(input), options);
}

bool IsStoreDirectory(const std::string& path) {
  return OpeningOfDirectory(path) != nullptr;
}

bool IsNameOfStorePart(std::string_view name) {
  return FindOpening(&Opening::is_name_of_part, name) != nullptr;
}

bool IsStoreFile(const std::string& path) {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  absl::StatusOr<Input> input = Input::Open(path);
  return input.ok() && LooksLikeStore(input->Peek(kHeadSize));
}

bool IsRereadable(const std::string& path) {
  std::error_code error;
  return path != "-" && (std::filesystem::is_regular_file(path, error) ||
                         std::filesystem::is_directory(path, error));
}

}  // namespace xylem::cli
