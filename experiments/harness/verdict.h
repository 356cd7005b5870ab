// How measurements become a verdict on a paper's claim.
//
// A claim is tested at several points: queries, sizes, seeds. It is reproduced
// if all of them agree with the paper, and partly if at least half do. A time
// is known only within its spread, so a point can be undecided; if the verdict
// hangs on such points, it is too close to call.

#ifndef XYLEM_EXPERIMENTS_HARNESS_VERDICT_H_
#define XYLEM_EXPERIMENTS_HARNESS_VERDICT_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace xylem::experiments {

// A measurement, and the range in which another run would find it. Arithmetic
// takes the worst case. Factors and divisors must be positive.
struct Spread {
  Spread(double exact = 0)  // NOLINT(google-explicit-constructor)
      : low(exact), median(exact), high(exact) {}
  Spread(double from, double middle, double to)
      : low(from), median(middle), high(to) {}

  // Of repeated timings. From five samples on, the least and the greatest are
  // left out. Runs differ more than repetitions do, so it reaches at least 3 %
  // to each side of the median, or 10 % with fewer than three samples.
  static Spread OfTimes(std::vector<double> samples);

  double low;
  double median;
  double high;
};

Spread operator+(Spread a, Spread b);
Spread operator*(Spread a, Spread b);
Spread operator/(Spread a, Spread b);

// The power of x with which y grows, from the ratios of two points.
Spread Exponent(Spread y_ratio, double x_ratio);

enum class Outcome : uint8_t { kDiffers, kUndecided, kAgrees };

Outcome Is(bool agrees);
Outcome Below(Spread a, Spread b);
Outcome AtMost(Spread a, Spread b);
Outcome Within(Spread value, double least, double most);
Outcome Both(Outcome a, Outcome b);

enum class Verdict : uint8_t {
  kReproduced,
  kPartly,
  kNotReproduced,
  kTooClose,
  kUntestable,  // It rests on the paper's hardware or data.
};

inline constexpr std::string_view kVerdictNames[] = {
    "reproduced", "partly", "not reproduced", "too close to call",
    "cannot be tested here"};

// What the paper leaves open, as it was set for one point: such as
// {{"the seed", "2"}}.
using Choices = std::vector<std::pair<std::string, std::string>>;

class Evidence {
 public:
  Evidence() = default;
  explicit Evidence(Outcome only) { Add("", only); }

  // For a claim about most points rather than all.
  static Evidence Needing(double share);

  void Add(std::string label, Outcome outcome, Choices choices = {});

  // Too close to call without any point.
  Verdict verdict() const;

  // Such as "5 of 8 points agree, and 1 is undecided"; empty for one point.
  std::string Tally() const;

  // A sentence that names some points that do not agree, if they have labels.
  std::string Exceptions() const;

  // A sentence on which choices matter; empty if none was varied.
  std::string Dependence() const;

 private:
  struct Point {
    std::string label;
    Outcome outcome;
    Choices choices;
  };

  size_t Count(Outcome outcome) const;
  Evidence With(const Choices::value_type& choice) const;

  double needed_share_ = 1;
  std::vector<Point> points_;
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_VERDICT_H_
