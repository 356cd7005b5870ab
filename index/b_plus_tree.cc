// Shimizu and Yoshikawa, section 4.3: the pages of both trees.

#include "index/b_plus_tree.h"

#include <utility>

#include "xmlcore/base/strings.h"

namespace xylem::index {
namespace {

// For a leaf's link and separator, which are not known until it is full.
constexpr size_t kHeadBytes = 24;

}  // namespace

size_t BPlusTreeWriter::Add(std::string_view key, size_t shareable) {
  const size_t common = SharedBytes(key, last_key_);
  size_t shared = std::min(common, shareable);
  if (entry_count_ >= 2 &&
      kHeadBytes + entries_.size() + key.size() - shared + 2 > page_bytes_) {
    EndLeaf(key.substr(0, common + 1));
    shared = 0;
  }
  PutVarint(entries_, shared);
  PutString(entries_, key.substr(shared));
  last_key_ = key;
  ++entry_count_;
  ++shape_.keys;
  return shared;
}

void BPlusTreeWriter::EndLeaf(std::string_view separator) {
  std::string page;
  PutVarint(page, separator.empty() ? 0 : file_.block_count() + 1);
  PutString(page, separator);
  PutVarint(level_, WritePage(page + entries_));
  PutString(level_, separator);
  entries_.clear();
  entry_count_ = 0;
  ++shape_.leaves;
}

uint64_t BPlusTreeWriter::WritePage(std::string_view page) {
  shape_.bytes += page.size();
  return shape_.root = file_.Add(page);
}

TreeShape BPlusTreeWriter::Finish() {
  EndLeaf("");
  shape_.height = 1;
  for (uint64_t pages = shape_.leaves; pages > 1; ++shape_.height) {
    const std::string below = std::exchange(level_, {});
    pages = 0;
    for (ByteCursor children(below); !children.empty(); ++pages) {
      std::string page;
      PutVarint(page, children.Varint());
      std::string_view separator = children.String();
      for (size_t count = 1;
           !children.empty() &&
           (count < 2 ||
            page.size() + separator.size() + kHeadBytes <= page_bytes_);
           ++count) {
        PutString(page, separator);
        PutVarint(page, children.Varint());
        separator = children.String();
      }
      PutVarint(level_, WritePage(page));
      PutString(level_, separator);
    }
  }
  return shape_;
}

std::string_view BPlusTree::Page(uint64_t number) const {
  page_reads_.fetch_add(1, std::memory_order_relaxed);
  return blocks_[number];
}

uint64_t BPlusTree::LeafFor(std::string_view key) const {
  uint64_t number = shape_.root;
  for (uint64_t level = shape_.height; level > 1; --level) {
    ByteCursor page(Page(number));
    uint64_t child = page.Below(number);
    while (!page.empty() && page.String() <= key) child = page.Below(number);
    if (!page.ok()) {
      blocks_.Damaged(Cat("page ", number)).IgnoreError();
      break;
    }
    number = child;
  }
  return number;
}

uint64_t BPlusTree::Estimate(std::string_view from, std::string_view to) const {
  const uint64_t first = LeafFor(from);
  return (std::max(LeafFor(to), first) - first) *
         (shape_.keys / std::max<uint64_t>(shape_.leaves, 1));
}

void BPlusTree::Cursor::Enter(uint64_t leaf) {
  entries_ = ByteCursor(tree_.Page(leaf));
  next_leaf_ = entries_.Varint();
  limit_ = entries_.String();
  if (next_leaf_ != 0 && next_leaf_ <= leaf) entries_.Fail();
  key_size_ = 0;
}

void BPlusTree::Cursor::Next() {
  while (entries_.empty() && entries_.ok() && next_leaf_ != 0)
    Enter(next_leaf_);
  valid_ = !entries_.empty();
  if (valid_) {
    const size_t shared = entries_.Below(key_size_ + 1);
    const std::string_view rest = entries_.String();
    key_size_ = shared + rest.size();
    if (key_size_ > key_.size()) key_.resize(2 * key_size_);
    for (char* out = key_.data() + shared; const char byte : rest)
      *out++ = byte;
  }
  if (entries_.ok()) return;
  valid_ = false;
  tree_.blocks_.Damaged("a leaf page").IgnoreError();
}

void BPlusTree::Cursor::ScanTo(std::string_view key) {
  do {
    Next();
  } while (valid_ && this->key() < key);
}

void BPlusTree::Cursor::SkipTo(std::string_view key) {
  if (!valid_ || this->key() >= key) return;
  if (next_leaf_ != 0 && key >= limit_)
    Enter(std::max(next_leaf_, tree_.LeafFor(key)));
  ScanTo(key);
}

}  // namespace xylem::index
