// Ours: branch and bound, and local search. Both start from the greedy merging,
// and follow the changes to the sum that merging.cc describes.

#include "partition/merge_optimizers.h"

#include <algorithm>
#include <cstdint>
#include <functional>
#include <numeric>
#include <utility>
#include <vector>

#include "xmlcore/base/random.h"

namespace xylem::partition {
namespace {

// The cost of the candidates that have been placed so far.
class Placement {
 public:
  Placement(const MergeProblem& problem, size_t count)
      : problem_(problem),
        users_(problem.sizes.size()),
        merging_(problem.sizes.size()),
        fragments_(count),
        needed_(problem.queries.size() * count),
        spread_(problem.queries.size()) {
    for (size_t q = 0; q < problem.queries.size(); ++q) {
      for (const size_t candidate : problem.queries[q].candidates)
        users_[candidate].push_back(q);
    }
  }

  void Put(size_t candidate, size_t fragment) {
    merging_[candidate] = fragment;
    Change(candidate, 1);
  }
  void Lift(size_t candidate) { Change(candidate, -1); }

  double cost() const { return cost_; }
  const Merging& merging() const { return merging_; }
  size_t members(size_t fragment) const { return fragments_[fragment].members; }
  uint64_t work() const { return work_; }

 private:
  struct Fragment {
    double size = 0;
    double weight = 0;
    ptrdiff_t members = 0;
  };

  void Change(size_t candidate, int sign) {
    const size_t number = merging_[candidate];
    Fragment& fragment = fragments_[number];
    cost_ -= fragment.size * fragment.weight;
    fragment.size += sign * problem_.sizes[candidate];
    fragment.members += sign;
    for (const size_t q : users_[candidate]) {
      const int at_edge = sign > 0 ? 1 : 0;
      auto& needed = needed_[number * spread_.size() + q];
      needed += sign;
      if (needed != at_edge) continue;

      const MergeProblem::Access& query = problem_.queries[q];
      fragment.weight += sign * query.frequency;
      spread_[q] += sign;
      if (spread_[q] == at_edge + 1)
        cost_ += sign * query.frequency * query.result_size;
    }
    cost_ += fragment.size * fragment.weight;
    work_ += users_[candidate].size() + 1;
  }

  const MergeProblem& problem_;
  std::vector<std::vector<size_t>> users_;  // The queries of each candidate.
  Merging merging_;
  std::vector<Fragment> fragments_;
  std::vector<int> needed_;  // By fragment and query: how many candidates.
  std::vector<int> spread_;  // By query: how many fragments.
  double cost_ = 0;
  uint64_t work_ = 0;
};

// Rounding must not pass for a gain.
bool IsBetter(double cost, double best) {
  return cost < best * (1 - 1e-9) - 1e-12;
}

// Placing a candidate never lowers the cost, so a branch ends as soon as it is
// no better than the best. The depth is the number of candidates.
class BranchAndBound {
 public:
  BranchAndBound(const MergeProblem& problem, size_t count, Merging start)
      : placement_(problem, count),
        count_(count),
        order_(start.size()),
        least_(TotalCost(problem, start)),
        best_(std::move(start)) {
    std::iota(order_.begin(), order_.end(), 0);
    std::ranges::stable_sort(order_, std::greater(), [&](size_t candidate) {
      return problem.sizes[candidate];
    });
  }

  Merging Run() {
    Place(0, 0);
    return Renumbered(best_);
  }

 private:
  void Place(size_t placed, size_t used) {
    if (!IsBetter(placement_.cost(), least_) ||
        order_.size() - placed < count_ - used)
      return;
    if (placed == order_.size()) {
      least_ = placement_.cost();
      best_ = placement_.merging();
      return;
    }
    for (size_t fragment = 0; fragment < std::min(used + 1, count_);
         ++fragment) {
      placement_.Put(order_[placed], fragment);
      Place(placed + 1, std::max(used, fragment + 1));
      placement_.Lift(order_[placed]);
    }
  }

  Placement placement_;
  const size_t count_;
  std::vector<size_t> order_;
  double least_;
  Merging best_;
};

// Moves one candidate at a time while that helps; then shakes a few, and goes
// on.
class LocalSearch {
 public:
  LocalSearch(const MergeProblem& problem, size_t count, Merging start)
      : placement_(problem, count), count_(count), best_(std::move(start)) {
    for (size_t candidate = 0; candidate < best_.size(); ++candidate)
      placement_.Put(candidate, best_[candidate]);
  }

  Merging Run() {
    double least = placement_.cost();
    for (size_t round = 0; round < kRounds && placement_.work() < kMostWork;
         ++round) {
      if (round > 0) Shake();
      Descend();
      if (IsBetter(placement_.cost(), least)) {
        least = placement_.cost();
        best_ = placement_.merging();
      }
      for (size_t candidate = 0; candidate < best_.size(); ++candidate)
        Move(candidate, best_[candidate]);
    }
    return Renumbered(best_);
  }

 private:
  static constexpr size_t kRounds = 1000;
  static constexpr uint64_t kMostWork = 100'000'000;

  void Move(size_t candidate, size_t fragment) {
    if (placement_.merging()[candidate] == fragment) return;
    placement_.Lift(candidate);
    placement_.Put(candidate, fragment);
  }

  bool CanLeave(size_t candidate) const {
    return placement_.members(placement_.merging()[candidate]) > 1;
  }

  void Descend() {
    for (bool improved = true; improved && placement_.work() < kMostWork;) {
      improved = false;
      for (size_t candidate = 0; candidate < best_.size(); ++candidate) {
        if (!CanLeave(candidate)) continue;
        size_t home = placement_.merging()[candidate];
        double least = placement_.cost();
        for (size_t fragment = 0; fragment < count_; ++fragment) {
          Move(candidate, fragment);
          if (!IsBetter(placement_.cost(), least)) continue;
          least = placement_.cost();
          home = fragment;
          improved = true;
        }
        Move(candidate, home);
      }
    }
  }

  void Shake() {
    for (uint64_t left = random_.Between(2, 5); left > 0; --left) {
      const size_t candidate = random_.Below(best_.size());
      const size_t other = random_.Below(best_.size());
      const size_t home = placement_.merging()[candidate];
      const bool swaps = !CanLeave(candidate) || random_.Percent(50);
      Move(candidate, placement_.merging()[other]);
      if (swaps) Move(other, home);
    }
  }

  Placement placement_;
  const size_t count_;
  Merging best_;
  Random random_{1};
};

}  // namespace

Merging MergeExactly(const MergeProblem& problem, size_t count) {
  count = std::min(count, problem.sizes.size());
  return BranchAndBound(problem, count, MergeGreedily(problem, count)).Run();
}

Merging MergeByLocalSearch(const MergeProblem& problem, size_t count) {
  Merging start = MergeGreedily(problem, count);
  if (count == 1 || count >= problem.sizes.size()) return start;
  return LocalSearch(problem, count, std::move(start)).Run();
}

}  // namespace xylem::partition
