#include "experiments/harness/verdict.h"

#include <algorithm>
#include <cmath>

#include "absl/strings/str_join.h"
#include "experiments/harness/results.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

// A choice matters if it moves this share of the points, or the verdict.
constexpr double kTellingShare = 0.25;

template <typename T>
void AddIfNew(std::vector<T>& list, const T& item) {
  if (std::ranges::find(list, item) == list.end()) list.push_back(item);
}

}  // namespace

Spread Spread::OfTimes(std::vector<double> samples) {
  std::ranges::sort(samples);
  const double median = MedianOf(samples);
  const size_t left_out = samples.size() >= 5 ? 1 : 0;
  const double least_reach = std::abs(median) * (samples.size() < 3 ? .1 : .03);
  return {std::min(samples[left_out], median - least_reach), median,
          std::max(samples.rbegin()[left_out], median + least_reach)};
}

Spread operator+(Spread a, Spread b) {
  return {a.low + b.low, a.median + b.median, a.high + b.high};
}

Spread operator*(Spread a, Spread b) {
  return {a.low * b.low, a.median * b.median, a.high * b.high};
}

Spread operator/(Spread a, Spread b) {
  return {a.low / b.high, a.median / b.median, a.high / b.low};
}

Spread Exponent(Spread y_ratio, double x_ratio) {
  const double unit = std::log(x_ratio);
  return {std::log(y_ratio.low) / unit, std::log(y_ratio.median) / unit,
          std::log(y_ratio.high) / unit};
}

Outcome Is(bool agrees) {
  return agrees ? Outcome::kAgrees : Outcome::kDiffers;
}

Outcome Below(Spread a, Spread b) {
  if (a.high < b.low) return Outcome::kAgrees;
  return a.low >= b.high ? Outcome::kDiffers : Outcome::kUndecided;
}

Outcome AtMost(Spread a, Spread b) {
  if (a.high <= b.low) return Outcome::kAgrees;
  return a.low > b.high ? Outcome::kDiffers : Outcome::kUndecided;
}

Outcome Within(Spread value, double least, double most) {
  return Both(AtMost(least, value), AtMost(value, most));
}

Outcome Both(Outcome a, Outcome b) { return std::min(a, b); }

Evidence Evidence::Needing(double share) {
  Evidence evidence;
  evidence.needed_share_ = share;
  return evidence;
}

void Evidence::Add(std::string label, Outcome outcome, Choices choices) {
  points_.push_back({std::move(label), outcome, std::move(choices)});
}

size_t Evidence::Count(Outcome outcome) const {
  return std::ranges::count(points_, outcome, &Point::outcome);
}

Verdict Evidence::verdict() const {
  const auto with = [&](size_t agreeing) {
    if (agreeing >= needed_share_ * points_.size()) return Verdict::kReproduced;
    return 2 * agreeing >= points_.size() ? Verdict::kPartly
                                          : Verdict::kNotReproduced;
  };
  const Verdict at_worst = with(Count(Outcome::kAgrees));
  const Verdict at_best = with(points_.size() - Count(Outcome::kDiffers));
  return at_worst == at_best && !points_.empty() ? at_worst
                                                 : Verdict::kTooClose;
}

std::string Evidence::Tally() const {
  if (points_.size() < 2) return "";
  const size_t undecided = Count(Outcome::kUndecided);
  return Cat(Count(Outcome::kAgrees), " of ", points_.size(), " points agree",
             undecided == 0
                 ? ""
                 : Cat(", and ", undecided, undecided == 1 ? " is" : " are",
                       " undecided"));
}

std::string Evidence::Exceptions() const {
  constexpr size_t kMostNamed = 4;
  const bool differs = Count(Outcome::kDiffers) > 0;
  std::vector<std::string> labels;
  for (const Point& point : points_) {
    if (point.outcome == (differs ? Outcome::kDiffers : Outcome::kUndecided) &&
        !point.label.empty())
      AddIfNew(labels, point.label);
  }
  if (labels.empty()) return "";
  const size_t more = labels.size() - std::min(labels.size(), kMostNamed);
  labels.resize(labels.size() - more);
  return Cat(differs ? "It differs for " : "The spread covers the bound for ",
             absl::StrJoin(labels, "; "),
             more == 0 ? "" : Cat("; and ", more, " more"), ".");
}

Evidence Evidence::With(const Choices::value_type& choice) const {
  Evidence part = *this;
  std::erase_if(part.points_, [&](const Point& point) {
    return std::ranges::count(point.choices, choice) == 0;
  });
  return part;
}

std::string Evidence::Dependence() const {
  std::vector<std::string> names;
  Choices settings;
  for (const Point& point : points_) {
    for (const auto& choice : point.choices) {
      AddIfNew(names, choice.first);
      AddIfNew(settings, choice);
    }
  }

  std::vector<std::string> sentences;
  std::vector<std::string> idle;
  for (const std::string& name : names) {
    std::vector<Verdict> verdicts;
    std::vector<double> shares;
    std::vector<std::string> by_verdict;
    std::vector<std::string> by_count;
    for (const auto& choice : settings) {
      if (choice.first != name) continue;
      const Evidence part = With(choice);
      const size_t agreeing = part.Count(Outcome::kAgrees);
      AddIfNew(verdicts, part.verdict());
      shares.push_back(1.0 * agreeing / part.points_.size());
      by_verdict.push_back(
          Cat(choice.second, ": ",
              kVerdictNames[static_cast<int>(part.verdict())]));
      by_count.push_back(Cat(choice.second, ": ", agreeing, " of ",
                             part.points_.size(), " agree"));
    }
    const auto [least, most] = std::ranges::minmax(shares);
    if (verdicts.size() > 1 || most - least >= kTellingShare) {
      sentences.push_back(
          Cat("It depends on ", name, " (",
              absl::StrJoin(verdicts.size() > 1 ? by_verdict : by_count, "; "),
              ")."));
    } else if (shares.size() > 1) {
      idle.push_back(name);
    }
  }
  if (!idle.empty())
    sentences.push_back(
        Cat("It does not depend on ", absl::StrJoin(idle, ", nor on "), "."));
  return absl::StrJoin(sentences, " ");
}

}  // namespace xylem::experiments
