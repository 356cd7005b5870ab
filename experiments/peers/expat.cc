// Expat only streams, so it can only count elements.

#include <expat.h>

#include <algorithm>
#include <fstream>

#include "experiments/peers/engine.h"
#include "xmlcore/base/status.h"

namespace xylem::experiments {
namespace {

constexpr int kBlockSize = 1 << 16;

// Counts the elements called `name`, or all. `fill` puts the next bytes into a
// block.
template <typename Fill>
absl::StatusOr<uint64_t> Count(const std::string& name, Fill fill) {
  struct Tally {
    const std::string& name;
    uint64_t count = 0;
  } tally = {name};
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(
      XML_ParserCreate(nullptr), XML_ParserFree);
  XML_SetUserData(parser.get(), &tally);
  XML_SetStartElementHandler(parser.get(), [](void* data, const char* found,
                                              const char** /*attributes*/) {
    Tally& tally = *static_cast<Tally*>(data);
    tally.count += tally.name.empty() || tally.name == found ? 1 : 0;
  });

  for (int size = kBlockSize; size > 0;) {
    size = static_cast<int>(
        fill(static_cast<char*>(XML_GetBuffer(parser.get(), kBlockSize))));
    if (XML_ParseBuffer(parser.get(), size, size == 0 ? 1 : 0) !=
        XML_STATUS_OK) {
      return BadData("Expat: ",
                     XML_ErrorString(XML_GetErrorCode(parser.get())));
    }
  }
  return tally.count;
}

class Expat final : public Engine {
 public:
  absl::StatusOr<uint64_t> Scan(std::string_view xml) override {
    return Count("", [&](char* block) {
      const size_t size = xml.copy(block, kBlockSize);
      xml.remove_prefix(size);
      return size;
    });
  }

  absl::StatusOr<uint64_t> CountInFile(const std::string& path,
                                       const std::string& name) override {
    std::ifstream file(path, std::ios::binary);
    return Count(name == "*" ? "" : name, [&](char* block) {
      return file.read(block, kBlockSize).gcount();
    });
  }
};

}  // namespace

std::unique_ptr<Engine> MakeExpat(std::string_view /*variant*/) {
  return std::make_unique<Expat>();
}

}  // namespace xylem::experiments
