#ifndef XYLEM_EXPERIMENTS_XBW_SUBJECT_H_
#define XYLEM_EXPERIMENTS_XBW_SUBJECT_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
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
  xbw::RegionIndex regions;
  std::vector<uint32_t> preorder;  // By position.
};

// A root A above units of eleven nodes.
JoinSubject OfUnits(size_t units);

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
