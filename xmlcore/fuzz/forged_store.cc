#include "xmlcore/fuzz/forged_store.h"

#include <cstdint>

#include "xmlcore/base/bytes.h"
#include "xmlcore/testing/expectations.h"

namespace xylem {

void ForgeStore(const std::string& good, const StoreFormat& format,
                std::string_view input, const std::string& forged) {
  const auto reader = Must(StoreReader::Open(good, format));
  const auto writer = Must(StoreWriter::Create(forged, format));
  ByteCursor cursor(input);
  const uint64_t changed = cursor.Fixed<uint16_t>() % reader->block_count();
  for (uint64_t number = 0; number < reader->block_count(); ++number)
    writer->Add(number == changed ? cursor.rest()
                                  : Must(reader->Block(number)));
  Must(writer->Commit());
}

std::vector<std::string> InputsForForging(const std::string& good,
                                          const StoreFormat& format) {
  const auto reader = Must(StoreReader::Open(good, format));
  std::vector<std::string> inputs(reader->block_count());
  for (size_t number = 0; number < inputs.size(); ++number) {
    PutFixed<uint16_t>(inputs[number], number);
    inputs[number] += Must(reader->Block(number));
  }
  return inputs;
}

}  // namespace xylem
