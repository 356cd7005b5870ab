// What an experiment leaves for the report, as one JSON file.

#ifndef XYLEM_EXPERIMENTS_HARNESS_RESULTS_H_
#define XYLEM_EXPERIMENTS_HARNESS_RESULTS_H_

#include <cstdint>
#include <string>
#include <vector>

namespace xylem::experiments {

// There must be at least one value.
double MedianOf(std::vector<double> values);

// One series at one x.
struct Point {
  std::string series;
  std::string x;

  // One for each repetition; at least one.
  std::vector<double> samples;

  // It was stopped at the time limit, and the sample is that limit.
  bool stopped = false;

  double Median() const;
  double Min() const;
  double Max() const;
};

struct Figure {
  enum class Kind : uint8_t {
    kBars,     // A bar for each series, in a group for each x. From zero.
    kDots,     // Each x is a category. Logarithmic.
    kLines,    // Each x is a number. Both axes are logarithmic.
    kColumns,  // Each x is a category, with a column for each series. From
               // zero.
    kStacked,  // The same, with the series on top of each other.
    kCurves,   // Each x is a number. Both axes are linear, from zero.
  };

  std::string id;  // Part of file names.
  Kind kind = Kind::kBars;
  std::string title;
  std::string caption;  // What to see in it, and how it was measured.
  std::string value_label;
  std::string x_label = {};
  std::vector<Point> points = {};

  // A dashed line across columns or curves, unless it is 0.
  double reference = 0;

  // The values that the paper states, each at the x of some point. In a group
  // of columns or dots, one with the name of a series stands at that series.
  std::vector<Point> stated = {};

  // What the samples of a point are, in the plural.
  std::string sampled = "runs";

  // It stands for its paper at the top of the report.
  bool leads = false;
};

struct Table {
  std::string id;
  std::string title;
  std::string caption;
  std::vector<std::vector<std::string>> rows = {};  // The first is the heading.
};

// A statement, and what this run makes of it.
struct Claim {
  std::string text;
  std::string rule;  // How the verdict follows from the measurement.
  std::string measured;
  std::string verdict;
  bool holds = false;
  // What the paper reports. Empty for a target of our own.
  std::string paper = {};

  // Why it does not hold, and whether the verdict depends on open choices.
  std::string remark = {};

  // The id of the figure or table that shows it.
  std::string shown_in = {};
};

struct Results {
  std::string name;  // Part of file names.
  std::string title;
  std::string command;  // That runs it again.
  std::string remake;   // The command that also draws its figures again.
  std::string scale;
  uint64_t seed = 0;
  // Options that changed what was measured, other than the scale and the seed.
  std::string special_options;
  std::string machine;
  std::string peers;      // Their versions.
  std::string originals;  // The files of --xmark that it used.
  std::string commit;
  std::string date;
  std::vector<Figure> figures;
  std::vector<Claim> claims;
  std::vector<Table> tables;
  std::string raw = "null";  // Google Benchmark's JSON.
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_HARNESS_RESULTS_H_
