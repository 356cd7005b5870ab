#include "index/volume/document_table.h"

#include <span>
#include <utility>

#include "xmlcore/base/bytes.h"

namespace xylem::index {
namespace {

enum Field : uint8_t {
  kRootField,
  kEndField,
  kStampField,
  kNameOffset,
  kNameSize,
  kPrologOffset,
  kPrologSize,
  kFields
};

}  // namespace

void DocumentTableWriter::Add(const StoredDocument& document) {
  if (records_.size() == kDocumentsOfBlock * kFields) EndBlock(document.root);

  // Neighbours often have the same prolog, which may be long.
  std::optional<uint64_t> prolog;
  if (!records_.empty()) {
    const std::span<uint64_t> last = std::span(records_).last(kFields);
    last[kEndField] = document.root;
    if (std::string_view(strings_).substr(last[kPrologOffset],
                                          last[kPrologSize]) == document.prolog)
      prolog = last[kPrologOffset];
  }
  const uint64_t name = strings_.size();
  strings_ += document.name;
  if (!prolog.has_value()) {
    prolog = strings_.size();
    strings_ += document.prolog;
  }
  records_.insert(records_.end(),
                  {document.root, 0, document.stamp, name, document.name.size(),
                   *prolog, document.prolog.size()});
  ++size_;
}

void DocumentTableWriter::EndBlock(NodeId end) {
  std::span(records_).last(kFields)[kEndField] = end;
  std::string& block = blocks_.emplace_back();
  const uint64_t start = records_.size() * sizeof(uint64_t);
  for (size_t i = 0; i < records_.size(); ++i) {
    const bool is_offset =
        i % kFields == kNameOffset || i % kFields == kPrologOffset;
    PutFixed(block, records_[i] + (is_offset ? start : 0));
  }
  block += strings_;
  records_.clear();
  strings_.clear();
}

std::vector<std::string> DocumentTableWriter::Finish(NodeId end) {
  EndBlock(end);
  return std::move(blocks_);
}

std::optional<StoredDocument> DocumentIn(std::string_view block, size_t index) {
  if ((index + 1) * kFields * sizeof(uint64_t) > block.size())
    return std::nullopt;
  const auto field = [&](Field which) {
    return FixedAt(block, (index * kFields + which) * sizeof(uint64_t));
  };
  if (field(kNameOffset) > block.size() || field(kPrologOffset) > block.size())
    return std::nullopt;
  return StoredDocument{field(kRootField), field(kEndField), field(kStampField),
                        block.substr(field(kNameOffset), field(kNameSize)),
                        block.substr(field(kPrologOffset), field(kPrologSize))};
}

}  // namespace xylem::index
