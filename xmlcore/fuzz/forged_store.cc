#include "xmlcore/fuzz/forged_store.h"

#include <cstdint>
#include <utility>

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/stores.h"

namespace xylem {

StoreFuzzer::StoreFuzzer(Kind kind) : kind_(std::move(kind)) {
  const std::string path = files_.PathOf("good");
  Must(kind_.write(kind_.sample, path));
  good_ = Must(StoreReader::Open(path, kind_.format));
}

std::string StoreFuzzer::FindFault(std::string_view input) const {
  const std::string path = files_.PathOf("other");
  Forge(input, path);
  Read(path).IgnoreError();

  if (!kind_.write(input, path).ok()) return "";
  return Read(path).value_or("") == Normalized(input) ? ""
                                                      : "it does not come back";
}

std::vector<std::string> StoreFuzzer::StartingInputs() const {
  std::vector<std::string> inputs(good_->block_count());
  for (size_t number = 0; number < inputs.size(); ++number) {
    PutFixed<uint16_t>(inputs[number], number);
    inputs[number] += Must(good_->Block(number));
  }
  inputs.push_back(kind_.sample);
  return inputs;
}

void StoreFuzzer::Forge(std::string_view input, const std::string& path) const {
  const auto writer = Must(StoreWriter::Create(path, kind_.format));
  ByteCursor cursor(input);
  const uint64_t changed = cursor.Fixed<uint16_t>() % good_->block_count();
  for (uint64_t number = 0; number < good_->block_count(); ++number)
    writer->Add(number == changed ? cursor.rest() : Must(good_->Block(number)));
  Must(writer->Commit());
}

absl::StatusOr<std::string> StoreFuzzer::Read(const std::string& path) const {
  XYLEM_ASSIGN_OR_RETURN(const auto store, kind_.open(path));
  for (const std::string& xpath : kind_.queries) PrintedAnswer(*store, xpath);
  return Restored(*store);
}

}  // namespace xylem
