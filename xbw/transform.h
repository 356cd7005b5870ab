// Higashihara and Tajima, section 2-1 and Figure 1: from a tree to its XBW
// transform. The way back is ours.

#ifndef XYLEM_XBW_TRANSFORM_H_
#define XYLEM_XBW_TRANSFORM_H_

#include <cstdint>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "xbw/xbw.h"

namespace xylem::xbw {

inline constexpr uint64_t kMaxNodes = 4'000'000'000;

// Nodes in preorder. The root is node 0, and its own parent.
struct LabelledTree {
  std::vector<Label> labels;
  std::vector<uint32_t> parents;

  bool operator==(const LabelledTree&) const = default;
};

// Takes a tree node by node, in four bytes for each.
class Transformer {
 public:
  // Labels are below 2^30.
  void Open(Label label);
  void Close();

  // The labels are replaced by `ranks[label]`, and sort so. Two labels that
  // occur below the same path must not have the same rank.
  Xbw Finish(const std::vector<Label>& ranks,
             Xbw::Variant variant = Xbw::Variant::kF) &&;

 private:
  // The nodes whose paths upwards are the same: each as a symbol, and below
  // that its bit of S_last.
  struct Family {
    uint32_t parent = 0;
    Label label = 0;
    std::vector<uint32_t> nodes = {};
  };

  struct OpenNode {
    uint32_t family;
    uint32_t children = 0;  // Their family, once there is one.
  };

  std::vector<Family> families_ = {Family()};  // The first is the root's.
  absl::flat_hash_map<std::pair<uint32_t, Label>, uint32_t> family_numbers_;
  std::vector<OpenNode> open_;
};

Xbw Transform(const LabelledTree& tree,
              Xbw::Variant variant = Xbw::Variant::kF);

// `preorder`, if given, gets the number of the node at each position.
LabelledTree Invert(const Xbw& xbw, std::vector<uint32_t>* preorder = nullptr);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_TRANSFORM_H_
