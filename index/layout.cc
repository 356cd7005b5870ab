// Ours: the encoding of the last block and of labels.

#include "index/layout.h"

#include <algorithm>
#include <bit>

#include "xmlcore/store/guide.h"

namespace xylem::index {
namespace {

template <typename L, typename Visitor>
void ForEachNumber(L& layout, Visitor visit) {
  TreeShape::ForEachNumber(layout.stb, visit);
  TreeShape::ForEachNumber(layout.cob, visit);
  for (auto* number :
       {&layout.phrase_words, &layout.node_directory, &layout.value_directory,
        &layout.first_vocabulary, &layout.vocabulary_blocks,
        &layout.cob_text_bytes, &layout.document_bytes}) {
    visit(*number);
  }
}

size_t BytesFor(uint64_t number) {
  return std::max<size_t>((std::bit_width(number) + 7) / 8, 1);
}

}  // namespace

void Layout::AppendTo(std::string& bytes) const {
  for (const bool flag : {labels == Labels::kPsp, prefix_diff, key_mapping})
    PutVarint(bytes, flag ? 1 : 0);
  ForEachNumber(*this, [&](uint64_t number) { PutVarint(bytes, number); });
  for (const uint32_t rank : ranks) PutVarint(bytes, rank);
  PutVarint(bytes, documents.size());
  for (const Document& document : documents) {
    PutString(bytes, document.name);
    PutVarint(bytes, document.end - document.first);
    PutString(bytes, document.doctype);
    PutIdAttributes(bytes, document.id_attributes);
  }
}

Layout Layout::From(ByteCursor& cursor, const PathSummary& summary) {
  Layout layout;
  layout.labels = cursor.Below(2) == 1 ? Labels::kPsp : Labels::kCompact;
  layout.prefix_diff = cursor.Below(2) == 1;
  layout.key_mapping = cursor.Below(2) == 1;
  ForEachNumber(layout, [&](uint64_t& number) { number = cursor.Varint(); });
  for (size_t path = 0; path < summary.size(); ++path)
    layout.ranks.push_back(cursor.Below(summary.size()));
  for (size_t count = cursor.Count(); count > 0; --count) {
    const uint32_t first = layout.node_count();
    layout.documents.push_back(
        {std::string(cursor.String()), first,
         static_cast<uint32_t>(first + cursor.Below(kMaxNodes - first + 1)),
         std::string(cursor.String()), TakeIdAttributes(cursor)});
    if (layout.node_count() == first) cursor.Fail();
  }
  return layout;
}

LabelCoder::LabelCoder(const Layout& layout, const PathSummary& summary)
    : layout_(layout),
      summary_(summary),
      is_psp_(layout.labels == Labels::kPsp),
      rank_bytes_(is_psp_ ? sizeof(uint32_t) : BytesFor(summary.size())),
      node_bytes_(is_psp_ ? sizeof(uint32_t) : BytesFor(layout.node_count())),
      paths_(summary.size()) {
  for (PathId path = 0; path < summary.size(); ++path)
    paths_[layout.ranks[path]] = path;
}

void LabelCoder::Append(const Label& label, std::string& key) const {
  PutBigEndian(key, layout_.ranks[label.path], rank_bytes_);
  key += label.order;
  PutBigEndian(key, label.node, node_bytes_);
  PutBigEndian(key, label.last, node_bytes_);
}

std::optional<LabelCoder::Label> LabelCoder::Parse(
    std::string_view bytes) const {
  ByteCursor cursor(bytes);
  const uint32_t rank = TakeBigEndian(cursor, rank_bytes_);
  Label label;
  if (is_psp_) {
    label.order = cursor.Bytes(cursor.rest().size() - 2 * node_bytes_);
    label.node = TakeBigEndian(cursor, node_bytes_);
  }
  label.last = TakeBigEndian(cursor, node_bytes_);
  if (!is_psp_)
    label.node = label.last - (cursor.empty() ? 0 : cursor.Varint());
  if (!cursor.ok() || rank >= paths_.size() || label.node > label.last ||
      label.last >= layout_.node_count())
    return std::nullopt;
  label.path = paths_[rank];
  return label;
}

std::string LabelCoder::StartOf(uint32_t rank) const {
  std::string key;
  PutBigEndian(key, rank, rank_bytes_);
  return key;
}

std::string LabelCoder::ProbeFor(PathId path, const Label& inner) const {
  std::string key = StartOf(layout_.ranks[path]);
  if (is_psp_)
    return key.append(
        AncestorOn(path, {inner.path, inner.order}, summary_).order);
  PutBigEndian(key, inner.node, node_bytes_);
  return key;
}

}  // namespace xylem::index
