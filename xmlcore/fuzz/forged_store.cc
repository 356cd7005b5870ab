#include "xmlcore/fuzz/forged_store.h"

#include <cstdint>
#include <string_view>

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/fuzz/fuzz_target.h"
#include "xmlcore/io/zstd_block.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/must.h"
#include "xmlcore/testing/stores.h"

namespace xylem {
namespace {

class StoreFuzzer {
 public:
  StoreFuzzer() {
    const std::string path = files_.PathOf("good");
    Must(Write(kind_.sample, path));
    good_ = Must(StoreReader::Open(path, kind_.format));
  }

  std::string FindFault(std::string_view input) const {
    const std::string path = files_.PathOf("other");
    Forge(input, path);
    Read(path).IgnoreError();

    if (!Write(input, path).ok()) return "";
    return Read(path).value_or("") == Normalized(input)
               ? ""
               : "it does not come back";
  }

  std::vector<std::string> StartingInputs() const {
    std::vector<std::string> inputs(good_->block_count());
    for (size_t number = 0; number < inputs.size(); ++number) {
      PutFixed<uint16_t>(inputs[number], number);
      const std::string_view block = Must(good_->Block(number));
      kind_.has_zstd_blocks ? Must(ZstdDecompress(block, inputs[number]))
                            : void(inputs[number] += block);
    }
    inputs.push_back(kind_.sample);
    return inputs;
  }

 private:
  absl::Status Write(std::string_view xml, const std::string& path) const {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, XmlInMemory(xml)());
    return kind_.write(*reader, path);
  }

  void Forge(std::string_view input, const std::string& path) const {
    const auto writer = Must(StoreWriter::Create(path, kind_.format));
    ByteCursor cursor(input);
    const uint64_t changed = cursor.Fixed<uint16_t>() % good_->block_count();
    const std::string block = kind_.has_zstd_blocks
                                  ? ZstdCompress(cursor.rest(), 1)
                                  : std::string(cursor.rest());
    for (uint64_t number = 0; number < good_->block_count(); ++number)
      writer->Add(number == changed ? block : Must(good_->Block(number)));
    Must(writer->Commit());
  }

  absl::StatusOr<std::string> Read(const std::string& path) const {
    XYLEM_ASSIGN_OR_RETURN(const auto store, kind_.open(path));
    for (const std::string& xpath : kind_.queries) PrintedAnswer(*store, xpath);
    return Restored(*store);
  }

  const FuzzedStore kind_ = StoreToFuzz();
  const ScratchDirectory files_;
  std::unique_ptr<StoreReader> good_;
};

const StoreFuzzer& Fuzzer() {
  static const StoreFuzzer fuzzer;
  return fuzzer;
}

}  // namespace

std::string FindFault(std::string_view input) {
  return Fuzzer().FindFault(input);
}

std::vector<std::string> StartingInputs() { return Fuzzer().StartingInputs(); }

}  // namespace xylem
