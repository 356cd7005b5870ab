// Nakao, Figure 5.5. Let W(f) be the sum of the frequencies of the queries that
// need fragment f. Then the cost is the sum of size(f) W(f), and of frequency
// times result size over the queries that need more than one fragment. The
// figure computes it afresh for each pair of fragments; this computes only its
// rise.

#include "partition/merging.h"

#include <algorithm>
#include <limits>
#include <map>
#include <numeric>
#include <set>
#include <utility>

namespace xylem::partition {
namespace {

class Greedy {
 public:
  explicit Greedy(const MergeProblem& problem)
      : problem_(problem),
        sizes_(problem.sizes),
        merging_(sizes_.size()),
        shared_(sizes_.size(), std::vector<double>(sizes_.size())),
        saved_(shared_) {
    std::iota(merging_.begin(), merging_.end(), 0);
    alive_ = merging_;
    for (const MergeProblem::Access& query : problem.queries)
      needs_.push_back(query.candidates);
    for (const size_t fragment : alive_) Refresh(fragment);
  }

  Merging Run(size_t count) {
    while (alive_.size() > count) {
      std::pair<size_t, size_t> best;
      double least = std::numeric_limits<double>::infinity();
      for (size_t i = 0; i < alive_.size(); ++i) {
        for (size_t j = i + 1; j < alive_.size(); ++j) {
          const size_t a = alive_[i];
          const size_t b = alive_[j];
          const double rise = sizes_[a] * (shared_[b][b] - shared_[a][b]) +
                              sizes_[b] * (shared_[a][a] - shared_[a][b]) -
                              saved_[a][b];
          if (rise >= least) continue;
          least = rise;
          best = {a, b};
        }
      }
      Merge(best.first, best.second);
    }
    return Renumbered(merging_);
  }

 private:
  void Merge(size_t kept, size_t gone) {
    sizes_[kept] += sizes_[gone];
    std::erase(alive_, gone);
    std::ranges::replace(merging_, gone, kept);
    for (std::vector<size_t>& needs : needs_) {
      if (std::erase(needs, gone) > 0 &&
          std::ranges::find(needs, kept) == needs.end())
        needs.push_back(kept);
    }
    Refresh(kept);
  }

  void Refresh(size_t fragment) {
    std::ranges::fill(shared_[fragment], 0);
    std::ranges::fill(saved_[fragment], 0);
    for (size_t q = 0; q < needs_.size(); ++q) {
      if (std::ranges::find(needs_[q], fragment) == needs_[q].end()) continue;
      const MergeProblem::Access& query = problem_.queries[q];
      for (const size_t other : needs_[q]) {
        shared_[fragment][other] += query.frequency;
        if (needs_[q].size() == 2)
          saved_[fragment][other] += query.frequency * query.result_size;
      }
    }
    for (const size_t other : alive_) {
      shared_[other][fragment] = shared_[fragment][other];
      saved_[other][fragment] = saved_[fragment][other];
    }
  }

  const MergeProblem& problem_;
  std::vector<double> sizes_;
  Merging merging_;
  std::vector<size_t> alive_;
  std::vector<std::vector<size_t>> needs_;

  // For two fragments: the frequency of the queries that need both, and the
  // integration that merging them saves.
  std::vector<std::vector<double>> shared_;
  std::vector<std::vector<double>> saved_;
};

}  // namespace

Merging Renumbered(Merging merging) {
  std::map<size_t, size_t> numbers;
  for (size_t& fragment : merging)
    fragment = numbers.try_emplace(fragment, numbers.size()).first->second;
  return merging;
}

double TotalCost(const MergeProblem& problem, const Merging& merging) {
  std::vector<double> sizes(merging.size());
  for (size_t candidate = 0; candidate < merging.size(); ++candidate)
    sizes[merging[candidate]] += problem.sizes[candidate];

  double total = 0;
  for (const MergeProblem::Access& query : problem.queries) {
    std::set<size_t> fragments;
    for (const size_t candidate : query.candidates)
      fragments.insert(merging[candidate]);
    double cost = fragments.size() > 1 ? query.result_size : 0;
    for (const size_t fragment : fragments) cost += sizes[fragment];
    total += query.frequency * cost;
  }
  return total;
}

Merging MergeGreedily(const MergeProblem& problem, size_t count) {
  return Greedy(problem).Run(count);
}

}  // namespace xylem::partition
