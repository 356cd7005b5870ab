#include "experiments/semcache/all_pairs.h"

#include <algorithm>
#include <string_view>
#include <vector>

#include "experiments/harness/experiment.h"
#include "semcache/answerability/pattern.h"
#include "semcache/catalog/entry.h"
#include "semcache/catalog/prefix_index.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

using semcache::Pattern;

// The two conditions of section 2.2.
bool Answers(const Pattern& view, const Pattern& query) {
  const size_t k = view.depth();
  return k >= query.first_cut() && k <= query.depth() &&
         view.level(k).prefix == query.level(k).prefix &&
         Implies(query.level(k).twig,
                 view.key().substr(view.level(k).prefix.size()));
}

size_t AnsweredByIndex(const std::vector<Pattern>& patterns) {
  std::vector<semcache::Entry> entries(patterns.size());
  semcache::PrefixIndex index;
  for (size_t i = 0; i < patterns.size(); ++i) {
    entries[i].key = patterns[i].key();
    index.Add(entries[i], patterns[i]);
  }
  return std::ranges::count_if(patterns, [&](const Pattern& pattern) {
    return index.Find(pattern).entry != nullptr;
  });
}

}  // namespace

absl::StatusOr<double> SecondsToCompareAllPairs(
    const semcache::Catalog& catalog) {
  std::vector<Pattern> patterns;
  for (const semcache::Entry* entry : catalog.ByFallingPriority())
    patterns.push_back(*Pattern::Parse(entry->key));

  std::vector<bool> is_answered(patterns.size());
  const double seconds = SecondsOf([&] {
    for (size_t i = 0; i < patterns.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        if (Answers(patterns[i], patterns[j])) is_answered[j] = true;
        if (Answers(patterns[j], patterns[i])) is_answered[i] = true;
      }
    }
  });

  const size_t answered = std::ranges::count(is_answered, true);
  if (answered == AnsweredByIndex(patterns)) return seconds;
  return absl::InternalError(Cat("all pairs give ", answered,
                                 " overlaps, but the index another number"));
}

}  // namespace xylem::experiments
