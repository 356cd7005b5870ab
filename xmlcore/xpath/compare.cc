#include "xmlcore/xpath/compare.h"

#include <algorithm>
#include <cmath>
#include <limits>
#include <utility>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/xpath/range_best.h"

namespace xylem::xpath {
namespace {

// Both skip NaN, which satisfies no ordering.
double Least(double a, double b) { return std::fmin(a, b); }
double Greatest(double a, double b) { return std::fmax(a, b); }

bool IsLess(Op op) { return op == Op::kLess || op == Op::kLessEqual; }

template <typename T>
std::span<const T> Row(const ValueRows<T>& rows, size_t i) {
  return rows.pool.subspan(rows.ranges[i].begin, rows.ranges[i].size());
}

// Whether trying every pair costs about as little as reading the values.
template <typename T>
bool HasFewPairs(const ValueRows<T>& left, const ValueRows<T>& right) {
  double pairs = 0;
  for (size_t i = 0; i < left.ranges.size(); ++i) {
    pairs += static_cast<double>(left.ranges[i].size()) *
             static_cast<double>(right.ranges[i].size());
  }
  return pairs <= 8 * static_cast<double>(left.pool.size() + right.pool.size() +
                                          left.ranges.size());
}

template <typename T>
Flags TryAllPairs(Op op, const ValueRows<T>& left, const ValueRows<T>& right) {
  Flags holds(left.ranges.size());
  for (size_t i = 0; i < holds.size(); ++i) {
    if (right.ranges[i].empty()) continue;
    for (const T& a : Row(left, i)) {
      for (const T& b : Row(right, i)) holds[i] |= Holds(op, a, b) ? 1 : 0;
    }
  }
  return holds;
}

// From each value to the places where it stands in a pool.
class PlaceIndex {
 public:
  explicit PlaceIndex(std::span<const double> pool) : places_(pool.size()) {
    for (size_t i = 0; i < pool.size(); ++i) {
      if (!std::isnan(pool[i])) ++lists_[pool[i]].end;
    }
    size_t end = 0;
    for (auto& [value, list] : lists_) {
      list = {end, std::exchange(end, end + list.end)};
    }
    for (size_t i = 0; i < pool.size(); ++i) {
      if (!std::isnan(pool[i])) places_[lists_[pool[i]].end++] = i;
    }
  }

  bool Has(double value, Range range) const {
    const auto found = lists_.find(value);
    if (found == lists_.end()) return false;
    const auto list =
        std::span(places_).subspan(found->second.begin, found->second.size());
    const auto place = std::ranges::lower_bound(list, range.begin);
    return place != list.end() && *place < range.end;
  }

 private:
  absl::flat_hash_map<double, Range> lists_;
  std::vector<size_t> places_;
};

// A hash join, probed with the shorter row of each pair.
Flags JoinEqual(const ValueRows<double>& left, const ValueRows<double>& right) {
  const PlaceIndex left_index(left.pool);
  const PlaceIndex right_index(right.pool);
  Flags holds(left.ranges.size());
  for (size_t i = 0; i < holds.size(); ++i) {
    if (i > 0 && left.ranges[i] == left.ranges[i - 1] &&
        right.ranges[i] == right.ranges[i - 1]) {
      holds[i] = holds[i - 1];
      continue;
    }
    const bool probe_right = left.ranges[i].size() <= right.ranges[i].size();
    const PlaceIndex& index = probe_right ? right_index : left_index;
    const Range range = (probe_right ? right : left).ranges[i];
    holds[i] = std::ranges::any_of(
        Row(probe_right ? left : right, i),
        [&](double value) { return index.Has(value, range); });
  }
  return holds;
}

// Only the extremes of two rows decide whether some pair is in order.
Flags CompareExtremes(Op op, const ValueRows<double>& left,
                      const ValueRows<double>& right) {
  const RangeBest best_left(left.pool, IsLess(op) ? Least : Greatest);
  const RangeBest best_right(right.pool, IsLess(op) ? Greatest : Least);
  Flags holds(left.ranges.size());
  for (size_t i = 0; i < holds.size(); ++i) {
    holds[i] =
        !left.ranges[i].empty() && !right.ranges[i].empty() &&
        Holds(op, best_left(left.ranges[i]), best_right(right.ranges[i]));
  }
  return holds;
}

// For each place, the end of the run of equal values that it is in.
std::vector<size_t> RunEnds(std::span<const double> pool) {
  std::vector<size_t> ends(pool.size());
  for (size_t i = pool.size(); i-- > 0;) {
    ends[i] =
        i + 1 < pool.size() && pool[i] == pool[i + 1] ? ends[i + 1] : i + 1;
  }
  return ends;
}

// Some pair differs, unless both rows are one and the same value all through.
Flags FindDifference(const ValueRows<double>& left,
                     const ValueRows<double>& right) {
  const std::vector<size_t> left_runs = RunEnds(left.pool);
  const std::vector<size_t> right_runs = RunEnds(right.pool);
  Flags holds(left.ranges.size());
  for (size_t i = 0; i < holds.size(); ++i) {
    const Range a = left.ranges[i];
    const Range b = right.ranges[i];
    holds[i] = !a.empty() && !b.empty() &&
               (left.pool[a.begin] != right.pool[b.begin] ||
                left_runs[a.begin] < a.end || right_runs[b.begin] < b.end);
  }
  return holds;
}

}  // namespace

Flags CompareRows(Op op, ValueRows<double> left, ValueRows<double> right) {
  if (HasFewPairs(left, right)) return TryAllPairs(op, left, right);
  if (op == Op::kEqual) return JoinEqual(left, right);
  return op == Op::kNotEqual ? FindDifference(left, right)
                             : CompareExtremes(op, left, right);
}

Flags CompareRows(Op op, ValueRows<std::string_view> left,
                  ValueRows<std::string_view> right) {
  if (HasFewPairs(left, right)) return TryAllPairs(op, left, right);

  absl::flat_hash_map<std::string_view, double> numbers;
  const auto numbered = [&](std::span<const std::string_view> pool) {
    std::vector<double> result(pool.size());
    for (size_t i = 0; i < pool.size(); ++i) {
      result[i] = numbers.try_emplace(pool[i], numbers.size()).first->second;
    }
    return result;
  };
  const std::vector<double> left_pool = numbered(left.pool);
  const std::vector<double> right_pool = numbered(right.pool);
  return CompareRows(op, ValueRows<double>{left_pool, left.ranges},
                     ValueRows<double>{right_pool, right.ranges});
}

ValueTest::ValueTest(Op op, const Value& right, const Tree& tree)
    : op_(op),
      as_numbers_(TypeOf(right) == Type::kNumber ||
                  (op != Op::kEqual && op != Op::kNotEqual)) {
  if (const auto* number = std::get_if<double>(&right)) {
    number_ = *number;
  } else if (const auto* text = std::get_if<std::string>(&right)) {
    strings_.insert(arena_.Copy(*text));
  } else if (const auto values =
                 tree.StringValues(std::get<NodeSet>(right), arena_);
             as_numbers_) {
    number_ = std::numeric_limits<double>::quiet_NaN();
    for (const double value : ParseNumbers(values)) {
      number_ = IsLess(op) ? Greatest(number_, value) : Least(number_, value);
    }
  } else {
    strings_.insert(values.begin(), values.end());
  }
}

Flags ValueTest::Test(std::span<const std::string_view> values) const {
  Flags holds(values.size());
  const auto test = [&](auto predicate) {
    std::ranges::transform(values, holds.begin(), predicate);
  };
  if (as_numbers_) {
    test([&](std::string_view value) {
      return Holds(op_, ParseNumber(value), number_);
    });
  } else if (strings_.size() == 1) {
    const std::string_view only = *strings_.begin();
    test([&](std::string_view value) {
      return (value == only) == (op_ == Op::kEqual);
    });
  } else if (op_ == Op::kEqual) {
    test([&](std::string_view value) { return strings_.contains(value); });
  } else {
    std::ranges::fill(holds, !strings_.empty());
  }
  return holds;
}

std::vector<double> ParseNumbers(std::span<const std::string_view> texts) {
  std::vector<double> numbers(texts.size());
  std::ranges::transform(texts, numbers.begin(), ParseNumber);
  return numbers;
}

}  // namespace xylem::xpath
