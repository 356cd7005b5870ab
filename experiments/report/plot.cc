#include "experiments/report/plot.h"

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <iterator>
#include <vector>

#include "absl/strings/numbers.h"
#include "absl/strings/str_join.h"
#include "absl/strings/str_replace.h"
#include "experiments/harness/process.h"
#include "xmlcore/base/rounded.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

constexpr int kWidth = 860;  // Pixels.

// Colours that the colour-blind can tell apart: most are Okabe and Ito's.
constexpr const char* kColors[] = {"#0072B2", "#56B4E9", "#D55E00", "#666666",
                                   "#009E73", "#CC79A7", "#E69F00", "#000000",
                                   "#999933", "#882255"};
constexpr int kMarks[] = {7, 5, 13, 11, 15};
constexpr int kOpenTriangle = 8;
constexpr int kOpenDiamond = 12;

// A gnuplot string. All that could end it, or run a command or a macro, is in
// octal. Single quotes will not do: gnuplot misreads two of them in a row.
std::string Text(std::string text) {
  std::ranges::replace_if(text, absl::ascii_iscntrl, ' ');
  return Cat("\"",
             absl::StrReplaceAll(text, {{"\"", R"(\0042)"},
                                        {"\\", R"(\134)"},
                                        {"`", R"(\140)"},
                                        {"@", R"(\100)"}}),
             "\"");
}

// The label of a tic is also a format.
std::string Tic(const std::string& label, double at) {
  return Cat(Text(absl::StrReplaceAll(label, {{"%", "%%"}})), " ", at);
}

std::vector<std::string> Distinct(const Figure& figure,
                                  std::string Point::*field) {
  std::vector<std::string> values;
  for (const Point& point : figure.points) {
    if (std::ranges::find(values, point.*field) == values.end())
      values.push_back(point.*field);
  }
  return values;
}

double Largest(const Figure& figure) {
  double largest = std::ranges::max(figure.points, {}, &Point::Max).Max();
  for (const Point& point : figure.stated)
    largest = std::max(largest, point.Max());
  return largest;
}

// Where the points of a series stand on the x axis.
class Places {
 public:
  // The series of one category lie within `width`.
  Places(const Figure& figure, double width)
      : categories(Distinct(figure, &Point::x)),
        series(Distinct(figure, &Point::series)),
        has_numbers_(figure.kind == Figure::Kind::kLines ||
                     figure.kind == Figure::Kind::kCurves),
        width_(width) {}

  size_t CategoryOf(const Point& point) const {
    return std::ranges::find(categories, point.x) - categories.begin();
  }

  // A point of no series stands in the middle.
  double Of(const Point& point) const {
    const size_t s = std::ranges::find(series, point.series) - series.begin();
    return (has_numbers_ ? std::strtod(point.x.c_str(), nullptr)
                         : CategoryOf(point)) +
           (s == series.size() ? 0
                               : width_ * ((s + 0.5) / series.size() - 0.5));
  }

  const std::vector<std::string> categories;
  const std::vector<std::string> series;

 private:
  bool has_numbers_;
  double width_;
};

void AddStated(const Figure& figure, const Places& places, std::string& data,
               std::vector<std::string>& plots) {
  if (figure.stated.empty()) return;
  data += "$stated << END\n";
  for (const Point& point : figure.stated)
    data += Cat(places.Of(point), " ", point.Median(), "\n");
  data += "END\n";
  plots.push_back(Cat("$stated with points pointtype ", kOpenDiamond,
                      " pointsize 1.2 linewidth 2 linecolor '#000000' title "
                      "'the paper'"));
}

struct Script {
  std::string text;
  int height = 440;
};

Script Bars(const Figure& figure) {
  std::string data;
  std::string labels;
  std::vector<std::string> tics;
  const double largest = Largest(figure);
  size_t margin = 20;  // In characters.
  double row = 0;
  for (const std::string& x : Distinct(figure, &Point::x)) {
    labels += Cat("set label ", Text(x), " at 0,", row,
                  " offset 0.5,0 font 'sans Bold'\n");
    for (const Point& point : figure.points) {
      if (point.x != x) continue;
      const bool is_ours = point.series.starts_with("Xylem");
      tics.push_back(Tic(point.series, ++row));
      margin = std::max(margin, point.series.size());
      data += Cat(row, " ", point.Median(), " ", point.Min(), " ", point.Max(),
                  " ", is_ours ? 0x0072B2 : 0xB0B0B0, "\n");
      labels += Cat("set label ",
                    Text(Cat(point.stopped ? "stopped at " : "",
                             Rounded(point.Median()))),
                    " at ", point.Max(), ",", row, " offset 0.8,0\n");
    }
    row += 1.5;
  }
  return {Cat("$bars << END\n", data, "END\n", labels, "set ytics scale 0 (",
              absl::StrJoin(tics, ", "), ")\n", "set yrange [", row - 0.7,
              ":-0.8]\nset xrange [0:", largest * 1.12, "]\nset xlabel ",
              Text(figure.value_label),
              "\nunset key\nset grid xtics\nset lmargin ", margin,
              "\nplot $bars using 2:1:(0):2:($1-0.36):($1+0.36):5 with "
              "boxxyerror fill solid noborder linecolor rgb variable, "
              "$bars using 2:1:3:4 with xerrorbars pointtype 0 linecolor "
              "'#222222'\n"),
          150 + static_cast<int>(22 * row)};
}

// A short logarithmic axis would show hardly a power of ten, so it marks the
// measured places.
std::string TicsIfShort(const std::vector<std::string>& categories) {
  std::vector<double> places;
  std::vector<std::string> tics;
  for (const std::string& category : categories) {
    if (!absl::SimpleAtod(category, &places.emplace_back())) return "";
    tics.push_back(Tic(category.size() <= 4 ? category : Rounded(places.back()),
                       places.back()));
  }
  if (places.size() > 8 ||
      std::ranges::max(places) >= 100 * std::ranges::min(places))
    return "";
  return Cat("set xtics (", absl::StrJoin(tics, ", "), ")\n");
}

// The x axis of a plot by series: categories, or numbers.
std::string XAxis(const Figure& figure,
                  const std::vector<std::string>& categories) {
  if (figure.kind == Figure::Kind::kLines)
    return Cat(
        "set logscale x\nset format x '%.10g'\nset grid xtics\nset offsets "
        "graph 0.03, graph 0.03, 0, 0\nset autoscale xfix\n",
        TicsIfShort(categories));
  if (figure.kind == Figure::Kind::kCurves)
    return "set format x '%.10g'\nset grid xtics\nset xrange [0:*]\n";

  std::vector<std::string> tics;
  std::string stripes;
  for (size_t i = 0; i < categories.size(); ++i) {
    const auto at = static_cast<double>(i);
    tics.push_back(Tic(categories[i].substr(0, 32), at));
    if (i % 2 == 0) continue;
    stripes +=
        Cat("set object rectangle from ", at - 0.5, ", graph 0 to ", at + 0.5,
            ", graph 1 behind fillcolor '#F2F2F2' fillstyle solid noborder\n");
  }
  const bool is_crowded =
      std::ranges::max(categories, {}, &std::string::size).size() *
          categories.size() >
      90;
  return Cat(stripes, "set xtics scale 0 ",
             is_crowded ? "rotate by 45 right " : "", "(",
             absl::StrJoin(tics, ", "), ")\nset xrange [-0.5:",
             static_cast<double>(categories.size()) - 0.5, "]\n");
}

// From zero or below, with the reference line.
std::string LinearYAxis(const Figure& figure, double largest) {
  const std::string line = Cat(
      "set arrow from graph 0, first ", figure.reference, " to graph 1, first ",
      figure.reference, " nohead front dashtype 2 linecolor '#222222'\n");
  const double least = std::ranges::min(figure.points, {}, &Point::Min).Min();
  return Cat(figure.reference == 0 ? "" : line, "set yrange [",
             std::min(0.0, least * 1.08), ":",
             std::max({largest, figure.reference, 1e-9}) * 1.08, "]\n");
}

// A short one has labels at 2 and 5 too.
std::string LogarithmicYAxis(const Figure& figure) {
  const double least = std::ranges::min(figure.points, {}, &Point::Min).Min();
  const double top = Largest(figure) * 1.6;
  std::string axis = Cat("set logscale y\nset yrange [*:", top, "]\n");
  if (!(least > 0 && top < 100 * least)) return axis;

  std::vector<std::string> tics;
  const double bottom = std::pow(10, std::floor(std::log10(least)));
  for (const double times : {1, 2, 5, 10, 20, 50, 100, 200, 500})
    tics.push_back(Cat(times * bottom));
  return Cat(axis, "set ytics (", absl::StrJoin(tics, ", "), ")\nset yrange [",
             least / 1.3, ":", top, "]\n");
}

std::string LabelsAndKey(const Figure& figure) {
  return Cat("set format y '%.10g'\nset grid ytics\nset xlabel ",
             Text(figure.x_label), "\nset ylabel ", Text(figure.value_label),
             "\nset key below Left reverse samplen 1 height 1 maxcols 3\n");
}

Script Columns(const Figure& figure, Palette& palette) {
  const bool is_stacked = figure.kind == Figure::Kind::kStacked;
  const Places places(figure, is_stacked ? 0 : 0.8);
  const std::vector<std::string>& series = places.series;
  const std::vector<size_t> styles = palette.StylesOf(series);
  const double width =
      is_stacked ? 0.6 : 0.8 / static_cast<double>(series.size());
  std::vector<double> tops(places.categories.size());
  double largest = Largest(figure);
  std::string data;
  std::vector<std::string> plots;
  for (size_t s = 0; s < series.size(); ++s) {
    data += Cat("$columns", s, " << END\n");
    for (const Point& point : figure.points) {
      if (point.series != series[s]) continue;
      const size_t category = places.CategoryOf(point);
      const double x = places.Of(point);
      const double base = tops[category];
      if (is_stacked) tops[category] += point.Median();
      largest = std::max(largest, base + point.Max());
      data += Cat(x, " ", base + point.Median(), " ", base + point.Min(), " ",
                  base + point.Max(), " ", base, "\n");
    }
    data += "END\n";
    plots.push_back(Cat(
        "$columns", s, " using 1:2:($1-", width * 0.46, "):($1+", width * 0.46,
        "):5:2 with boxxyerror fill solid noborder linecolor '",
        kColors[styles[s] % std::size(kColors)], "' title ", Text(series[s])));
  }
  for (size_t s = 0; s < series.size(); ++s) {
    plots.push_back(Cat("$columns", s,
                        " using 1:3:(0):($4-$3) with vectors nohead linecolor "
                        "'#222222' notitle"));
  }
  AddStated(figure, places, data, plots);
  return {
      Cat(data, XAxis(figure, places.categories), LinearYAxis(figure, largest),
          LabelsAndKey(figure), "plot ", absl::StrJoin(plots, ", "), "\n"),
      460};
}

// Curves that are measured at the same places stand a little apart, so that one
// does not hide another.
double NudgeFor(const Figure& figure) {
  if (figure.kind != Figure::Kind::kCurves ||
      2 * Distinct(figure, &Point::x).size() > figure.points.size())
    return 0;
  return 0.025 * std::strtod(figure.points.back().x.c_str(), nullptr);
}

Script BySeries(const Figure& figure, Palette& palette) {
  const bool is_lines = figure.kind != Figure::Kind::kDots;
  const Places places(figure, is_lines ? NudgeFor(figure) : 0.6);
  const std::vector<std::string>& series = places.series;
  const std::vector<size_t> styles = palette.StylesOf(series);
  std::string data;
  std::vector<std::string> plots;
  for (size_t s = 0; s < series.size(); ++s) {
    std::string rows[2];  // Finished, and stopped.
    for (const Point& point : figure.points) {
      if (point.series != series[s]) continue;
      const double x = places.Of(point);
      rows[point.stopped ? 1 : 0] +=
          Cat(x, " ", point.Median(), " ", point.Min(), " ", point.Max(), "\n");
    }
    data += Cat("$done", s, " << END\n", rows[0], "END\n$stopped", s,
                " << END\n", rows[1], "END\n");

    const std::string color =
        Cat(" linecolor '", kColors[styles[s] % std::size(kColors)], "'");
    const std::string mark =
        Cat(" pointtype ", kMarks[styles[s] % std::size(kMarks)],
            " pointsize 0.7", color);
    plots.push_back(
        Cat("keyentry with points", mark, " title ", Text(series[s])));
    if (!rows[0].empty())
      plots.push_back(Cat("$done", s,
                          is_lines ? " with yerrorlines" : " with yerrorbars",
                          mark, " notitle"));
    if (!rows[1].empty())
      plots.push_back(Cat("$stopped", s, " with points pointtype ",
                          kOpenTriangle, color, " notitle"));
  }
  AddStated(figure, places, data, plots);
  const std::string y_axis = figure.kind == Figure::Kind::kCurves
                                 ? LinearYAxis(figure, Largest(figure))
                                 : LogarithmicYAxis(figure);
  return {Cat(data, XAxis(figure, places.categories), y_axis,
              LabelsAndKey(figure), "plot ", absl::StrJoin(plots, ", "), "\n"),
          500};
}

Script ScriptFor(const Figure& figure, Palette& palette) {
  if (figure.kind == Figure::Kind::kBars) return Bars(figure);
  const bool has_columns = figure.kind == Figure::Kind::kColumns ||
                           figure.kind == Figure::Kind::kStacked;
  return has_columns ? Columns(figure, palette) : BySeries(figure, palette);
}

}  // namespace

absl::StatusOr<std::string> Plot(const Figure& figure, ImageFormat format,
                                 Palette& palette) {
  const Script script = ScriptFor(figure, palette);
  const std::string terminal =
      format == ImageFormat::kSvg
          ? Cat("svg size ", kWidth, ",", script.height,
                " font 'sans,14' background 'white'")
          : Cat("pdfcairo size ", kWidth / 100.0, "in,", script.height / 100.0,
                "in font 'sans,13'");
  return RunProgram(
      {"gnuplot", "--default-settings"},
      Cat("set encoding utf8\nset terminal ", terminal,
          " noenhanced\nset title ", Text(figure.title),
          "\nset border 3\nset tics nomirror out\nset grid linetype 1 "
          "linecolor '#DDDDDD'\nunset grid\nset errorbars 0.5\n",
          script.text));
}

}  // namespace xylem::experiments
