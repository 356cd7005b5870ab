#include "semcache/answerability/pattern.h"

#include <algorithm>
#include <utility>

#include "xmlcore/store/checksum.h"

namespace xylem::semcache {
namespace {

constexpr uint8_t kHasUri = 1;
constexpr uint8_t kHasLocal = 2;

// A set of the first nodes of a twig. Leaving out the rest only loses facts.
using Places = uint64_t;
constexpr size_t kMostPlaces = 64;

bool Accept(ByteCursor& cursor, char mark) {
  if (!cursor.rest().starts_with(mark)) return false;
  cursor.Bytes(1);
  return true;
}

TwigNode ReadTest(ByteCursor& cursor) {
  TwigNode node;
  node.axis =
      static_cast<Axis>(cursor.Below(static_cast<uint8_t>(Axis::kSelf) + 1));
  node.kinds = cursor.Below(kAllKinds + 1);
  const uint64_t parts = cursor.Varint();
  if ((parts & kHasUri) != 0) node.uri = cursor.String();
  if ((parts & kHasLocal) != 0) node.local = cursor.String();
  return node;
}

// The start of the next predicate, if there is one.
std::optional<TwigNode> ReadPredicate(ByteCursor& cursor) {
  if (Accept(cursor, kBranchStart)) return ReadTest(cursor);
  if (!Accept(cursor, kCondition)) return std::nullopt;
  return TwigNode{.is_condition = true, .local = cursor.String()};
}

void ReadPredicates(ByteCursor& cursor, size_t depth, Twig& twig) {
  if (depth > kMaxTwigDepth) cursor.Fail();
  const uint32_t parent = twig.size() - 1;
  while (std::optional<TwigNode> node = ReadPredicate(cursor)) {
    node->parent = parent;
    node->label = node->local.has_value() ? Checksum(*node->local) : 0;
    twig.push_back(*node);
    if (node->is_condition) continue;
    ReadPredicates(cursor, depth + 1, twig);
    if (!Accept(cursor, kBranchEnd)) cursor.Fail();
  }
}

// Whether `wide` accepts whatever `narrow` does.
bool Covers(const TwigNode& wide, const TwigNode& narrow) {
  const bool reaches =
      wide.axis == narrow.axis ||
      (wide.axis == Axis::kDescendant && narrow.axis == Axis::kChild);
  return reaches && wide.is_condition == narrow.is_condition &&
         (narrow.kinds & ~wide.kinds) == 0 &&
         (!wide.local.has_value() || wide.local == narrow.local) &&
         (!wide.uri.has_value() || wide.uri == narrow.uri);
}

// The nodes of `twig` at which all the next predicates are sure to hold.
Places WhereImplied(const Twig& twig, ByteCursor& cursor) {
  Places all = ~Places{0};
  while (const std::optional<TwigNode> wanted = ReadPredicate(cursor)) {
    Places inner = ~Places{0};
    if (!wanted->is_condition) {
      inner = WhereImplied(twig, cursor);
      Accept(cursor, kBranchEnd);
    }

    Places found = 0;
    for (size_t i = 1; i < std::min(twig.size(), kMostPlaces); ++i) {
      if ((inner >> i & 1) == 0 || !Covers(*wanted, twig[i])) continue;
      size_t above = i;
      do {
        above = twig[above].parent;
        found |= Places{1} << above;
      } while (wanted->axis == Axis::kDescendant && above != 0);
    }
    all &= found;
  }
  return all;
}

bool IsPlainName(const TwigNode& step) {
  return (step.axis == Axis::kChild || step.axis == Axis::kDescendant) &&
         step.kinds == KindsOf(NodeKind::kElement) && step.local.has_value();
}

}  // namespace

void PutTest(std::string& key, Axis axis, const NodeTest& test) {
  PutVarint(key, static_cast<uint8_t>(axis));
  PutVarint(key, test.kinds);
  PutVarint(key, (test.uri.has_value() ? kHasUri : 0) |
                     (test.local.has_value() ? kHasLocal : 0));
  if (test.uri.has_value()) PutString(key, *test.uri);
  if (test.local.has_value()) PutString(key, *test.local);
}

bool Implies(const Twig& twig, std::string_view predicates) {
  ByteCursor cursor(predicates);
  return (WhereImplied(twig, cursor) & 1) != 0;
}

std::optional<Pattern> Pattern::Parse(std::string_view key) {
  Pattern pattern;
  pattern.key_ = std::make_unique<const std::string>(key);
  pattern.hash_ = Checksum(key);
  ByteCursor cursor(pattern.key());
  cursor.Bytes(sizeof(Scope));

  bool is_plain = true;
  for (;;) {
    const bool is_outer = Accept(cursor, kOuterStep);
    if (!is_outer && !Accept(cursor, kInnerStep)) break;
    Twig twig = {ReadTest(cursor)};
    is_plain &= cursor.String().empty() && IsPlainName(twig[0]);
    const std::string_view prefix =
        pattern.key().substr(0, key.size() - cursor.rest().size());
    ReadPredicates(cursor, 0, twig);

    pattern.plain_depth_ += is_plain ? 1 : 0;
    is_plain &= twig.size() == 1;
    pattern.levels_.push_back({prefix, Checksum(prefix), std::move(twig)});
    if (is_outer) pattern.first_cut_ = pattern.depth();
    if (pattern.depth() > kMaxKeySteps) return std::nullopt;
  }

  pattern.is_path_ = !Accept(cursor, kRest);
  if (!pattern.is_path_) cursor.String();
  if (!cursor.ok() || !cursor.empty()) return std::nullopt;
  return pattern;
}

bool Pattern::MayNest() const {
  return !is_path_ || std::ranges::any_of(levels_, [](const Level& level) {
    const Axis axis = level.twig[0].axis;
    return axis != Axis::kChild && axis != Axis::kAttribute;
  });
}

}  // namespace xylem::semcache
