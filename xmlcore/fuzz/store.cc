// Store files. A fuzzer cannot guess checksums, so each input is also tried
// with those of its header and its footer mended.

#include <xxhash.h>

#include <cstring>

#include "xmlcore/base/strings.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/io/input.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

void Reseal(std::string& bytes, size_t record, size_t size) {
  const uint64_t checksum = XXH3_64bits(bytes.data() + record, size);
  std::memcpy(bytes.data() + record + size, &checksum, sizeof(checksum));
}

std::string Examine(std::string_view bytes) {
  const auto reader = StoreReader::FromMemory(bytes, {"fuzz", 1});
  if (!reader.ok()) return "";
  const bool verified = (*reader)->Verify().ok();
  for (uint64_t i = 0; i < (*reader)->block_count(); ++i) {
    const auto block = (*reader)->Block(i);
    if (!block.ok() && verified)
      return Cat("block ", i, " of a verified store is damaged");
    if (block.ok() && bytes.find(*block) == std::string_view::npos)
      return Cat("block ", i, " is not from the file");
  }
  return (*reader)->Block((*reader)->block_count()).ok()
             ? "there is a block after the last"
             : "";
}

}  // namespace

std::string FindFault(std::string_view input) {
  std::string mended(input);
  if (mended.size() >= 32) {
    Reseal(mended, 0, 24);
    Reseal(mended, mended.size() - 24, 16);
  }
  return Examine(input) + Examine(mended);
}

std::vector<std::string> StartingInputs() {
  const ScratchDirectory files;
  const std::string path = files.PathOf("store");
  std::vector<std::string> inputs;
  for (size_t blocks = 0; blocks < 5; ++blocks) {
    const auto writer = StoreWriter::Create(path, {"fuzz", 1}).value();
    for (size_t i = 0; i < blocks; ++i) writer->Add(Repeated("abc", i * i));
    if (writer->Commit().ok()) inputs.push_back(ReadWholeFile(path).value());
  }
  return inputs;
}

}  // namespace xylem
