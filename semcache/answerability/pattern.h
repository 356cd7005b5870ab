// Section 2.2 of the paper: Prefix, Preds and ConPreds (Definitions 1 to 4),
// which decide whether a view can answer a query. The key that holds them is
// ours.
//
// A key spells the query's path a step at a time, so that Prefix(Q, k) is a
// prefix of its bytes, and is itself the key of that wider query:
//
//   key        scope step* ['#' string]
//   step       ('/' | '^') test head:string predicate*
//   predicate  '[' test predicate* ']'  |  '?' string
//   test       axis:u8 kinds:u8 parts:u8 uri:string local:string
//
// '/' marks a step that needs only the subtrees of its contexts. The head has
// the predicates that a stored result could not check afterwards: those that
// depend on a position, or look outside the subtree. The others are Preds(Q,
// k), sorted, as a tree pattern; '?' is a condition that is no such pattern.
// After '#' comes what the query does with its path, such as counting.

#ifndef XYLEM_SEMCACHE_ANSWERABILITY_PATTERN_H_
#define XYLEM_SEMCACHE_ANSWERABILITY_PATTERN_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/base/bytes.h"
#include "xmlcore/tree/node.h"

namespace xylem::semcache {

// The document that a key is about, as hashes.
struct Scope {
  uint64_t name = 0;
  uint64_t version = 0;

  // Whether a later run can recognise the version.
  bool is_lasting() const { return version % 2 == 1; }

  static Scope Of(std::string_view key) {
    return {FixedAt(key, 0), FixedAt(key, 8)};
  }
};

inline constexpr char kInnerStep = '/';
inline constexpr char kOuterStep = '^';
inline constexpr char kBranchStart = '[';
inline constexpr char kBranchEnd = ']';
inline constexpr char kCondition = '?';
inline constexpr char kRest = '#';

// The most steps in a key, and the deepest nesting of its predicates.
inline constexpr size_t kMaxKeySteps = 256;
inline constexpr size_t kMaxTwigDepth = 32;

void PutTest(std::string& key, Axis axis, const NodeTest& test);

// A step or a condition in a tree pattern.
struct TwigNode {
  bool is_condition = false;  // Its text is in `local`.
  Axis axis = Axis::kSelf;
  KindSet kinds = 0;
  std::optional<std::string_view> uri = std::nullopt;
  std::optional<std::string_view> local = std::nullopt;

  uint32_t parent = 0;
  uint64_t label = 0;  // A hash of `local`, or 0.
};

// A step and then its predicates, parents first.
using Twig = std::vector<TwigNode>;

// Whether every node that passes the predicates of `twig` passes `predicates`,
// which are bytes of a valid key: Preds(V, k) ⊆ ConPreds(Q, k). It looks for a
// homomorphism, in time proportional to the product of their sizes.
bool Implies(const Twig& twig, std::string_view predicates);

// A key, taken apart.
class Pattern {
 public:
  struct Level {
    std::string_view prefix;  // Prefix(Q, k).
    uint64_t prefix_hash;
    Twig twig;
  };

  // Nothing if the bytes are no key.
  static std::optional<Pattern> Parse(std::string_view key);

  std::string_view key() const { return *key_; }
  uint64_t hash() const { return hash_; }

  // The paper counts from 1: level(depth()) is the last.
  size_t depth() const { return levels_.size(); }
  const Level& level(size_t k) const { return levels_[k - 1]; }

  // The least depth of a view that can answer the query.
  size_t first_cut() const { return first_cut_; }

  // Prefixes up to this depth are names on the child and descendant axes.
  size_t plain_depth() const { return plain_depth_; }

  // The result is that of the path, and so can answer other queries.
  bool is_path() const { return is_path_; }

  // Whether one node of the result may lie inside another.
  bool MayNest() const;

 private:
  Pattern() = default;

  std::unique_ptr<const std::string> key_;
  uint64_t hash_ = 0;
  std::vector<Level> levels_;
  size_t first_cut_ = 1;
  size_t plain_depth_ = 0;
  bool is_path_ = true;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_ANSWERABILITY_PATTERN_H_
