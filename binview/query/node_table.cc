#include "binview/query/node_table.h"

#include "binview/bytes/field_reader.h"
#include "binview/language/definition.h"

namespace xylem::binview {
namespace {

// Of the list, the hash table and the allocator, for each page.
constexpr uint64_t kPageOverhead = 96;

}  // namespace

void NodeTable::Turn(uint64_t number) {
  if (const auto found = pages_.find(number); found != pages_.end()) {
    current_ = &*found->second;
    ListOf(*current_).splice(ListOf(*current_).begin(), ListOf(*current_),
                             found->second);
    return;
  }
  current_ = &ordinary_.emplace_front();
  current_->number = number;
  pages_[number] = ordinary_.begin();
  Charge(sizeof(Page) + kPageOverhead);
}

void NodeTable::Fill(NodeId node, Entry& entry) {
  ++nodes_made_;
  entry.place = cursor_.Seek(node);
  entry.parent = cursor_.ParentOf(node);
  const Pattern* field = entry.place.shape->pattern;
  if (field != nullptr && layout_.decides[field->index] && !current_->decides) {
    current_->decides = true;
    deciding_.splice(deciding_.begin(), ordinary_, pages_[current_->number]);
  }
}

void NodeTable::AppendValue(NodeId node, std::string& text) {
  Entry& entry = Make(node);
  if (entry.value.has_value()) {
    text += *entry.value;
    return;
  }
  const size_t start = text.size();
  reader_.AppendValue(entry.place.shape->codec, entry.place.bit, text);

  // One page must not take the whole budget.
  const size_t size = text.size() - start;
  if (size > budget_ / (2 * kPageNodes)) return;
  entry.value.emplace(text, start);
  if (size > std::string().capacity()) Charge(size);
}

void NodeTable::Charge(uint64_t bytes) {
  current_->bytes += bytes;
  bytes_ += bytes;
  for (Pages* pages : {&ordinary_, &deciding_}) {
    while (bytes_ > budget_ && !pages->empty() && &pages->back() != current_) {
      bytes_ -= pages->back().bytes;
      pages_.erase(pages->back().number);
      pages->pop_back();
    }
  }
}

bool NodeTable::Holds(NodeId node) const {
  const auto found = pages_.find(node / kPageNodes);
  return found != pages_.end() &&
         found->second->entries[node % kPageNodes].place.shape != nullptr;
}

}  // namespace xylem::binview
