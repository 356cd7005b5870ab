#ifndef XYLEM_EXPERIMENTS_XBW_SUBJECT_H_
#define XYLEM_EXPERIMENTS_XBW_SUBJECT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "xbw/plain_xbw.h"
#include "xbw/structural_joins.h"
#include "xbw/transform.h"
#include "xbw/twig.h"
#include "xbw/xbw.h"

namespace xylem::experiments {

// One tree, in the forms that the joins take.
struct JoinSubject {
  JoinSubject(std::string name, xbw::LabelledTree tree,
              std::vector<std::string> label_names);

  std::string name;
  xbw::LabelledTree tree;
  std::vector<std::string> label_names;
  xbw::Xbw xbw;
  std::optional<xbw::PlainXbw> plain;  // Only of a small tree.
  xbw::RegionIndex regions;
  std::vector<uint32_t> preorder;  // By position.
};

// The paper's picture of its unit is lost. Both of these have its eleven nodes,
// and match its eight queries.
inline constexpr char kNestedUnit[] = "B(C(a b) D(e f) E(g h) c)";
inline constexpr char kFlatUnit[] = "B(C(a b) c) D(e f) E(g h)";

// A root A above so many units.
JoinSubject OfUnits(size_t units, std::string_view unit = kNestedUnit);

// Its elements by their names, and all other nodes by their kinds.
absl::StatusOr<JoinSubject> OfDocument(const Dataset& dataset);

// Such as a/b, a//b or a[//b][/c/d]//e.
absl::StatusOr<xbw::Twig> ParseTwig(std::string_view text,
                                    const JoinSubject& subject);

// For each node of the plain tree: in how many ways the twig matches there.
std::vector<uint64_t> EmbeddingsByDefinition(const xbw::LabelledTree& tree,
                                             const xbw::Twig& twig);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_XBW_SUBJECT_H_
