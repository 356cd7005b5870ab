// A section's part of the COB-tree. Beside its words, it has the two kinds of
// key of phrase_key.h. That of a junction has the text node after it.

#include <algorithm>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "index/phrase_key.h"
#include "index/volume/volume.h"
#include "index/writer/section.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/words.h"

namespace xylem::index {
namespace {

class WordGatherer {
 public:
  explicit WordGatherer(const Section& section)
      : first_(NodeAt(section.first_page)),
        last_character_(section.last_character) {}

  void Add(NodeId node, NodeKind kind, std::string_view value) {
    if (kind != NodeKind::kText && kind != NodeKind::kAttribute) return;
    if (kind == NodeKind::kText) {
      if (const std::string key = JunctionAfter(last_character_, value);
          !key.empty())
        Note(key, node);
      last_character_ = JoiningEnd(value);
    }
    for (std::string_view word = FirstWord(value), next; !word.empty();
         word = next) {
      value.remove_prefix(word.data() + word.size() - value.data());
      next = FirstWord(value);
      Note(word.substr(0, kMaxWordBytes), node, next.empty());
      if (word.size() >= kMaxWordBytes) Note(kLongWordKey, node);
    }
  }

  std::string Encode() && {
    std::vector<std::pair<std::string_view, uint32_t>> order(numbers_.begin(),
                                                             numbers_.end());
    std::ranges::sort(order);

    // A counting sort by word, which keeps the hits in order.
    std::vector<size_t> ends(order.size());
    for (const Use& use : uses_) ++ends[use.word];
    for (size_t start = 0; const auto& [word, number] : order)
      start += std::exchange(ends[number], start);
    std::vector<uint32_t> hits(uses_.size());
    for (const Use& use : uses_) hits[ends[use.word]++] = use.hit;

    std::string bytes;
    std::string distances;
    for (size_t at = 0; const auto& [word, number] : order) {
      distances.clear();
      for (Hit last = 0; at < ends[number]; ++at) {
        if (at + 1 < ends[number] && NodeOf(hits[at + 1]) == NodeOf(hits[at]))
          continue;
        const Hit hit = 2 * first_ + hits[at];
        PutVarint(distances, hit - std::exchange(last, hit));
      }
      PutString(bytes, word);
      PutString(bytes, distances);
    }
    return bytes;
  }

 private:
  struct Use {
    uint32_t word;
    uint32_t hit;  // With the nodes numbered from the start of the section.
  };

  void Note(std::string_view word, NodeId node, bool is_last = false) {
    auto entry = numbers_.find(word);
    if (entry == numbers_.end())
      entry = numbers_.emplace(words_.Copy(word), numbers_.size()).first;
    uses_.push_back({entry->second, static_cast<uint32_t>(2 * (node - first_) +
                                                          (is_last ? 1 : 0))});
  }

  const NodeId first_;
  std::string_view last_character_;
  Arena words_;  // Close together, they stay in the cache.
  absl::flat_hash_map<std::string_view, uint32_t> numbers_;
  std::vector<Use> uses_;
};

}  // namespace

std::string EncodeWords(const Section& section) {
  WordGatherer words(section);
  section.ForEachLeaf(
      [&](NodeId node, const NodePage::Code& code, std::string_view value) {
        words.Add(node, code.kind, value);
      });
  return std::move(words).Encode();
}

}  // namespace xylem::index
