// Where every node of a view lies in its file: the offset calculation of
// section 3.2, solved once.
//
// A shape says what is inside something, relative to its start: so many bits,
// so many node identifiers, and a list of parts. A part is some shape repeated.
// The pixels of a BMP are
//
//   image = 600 x row
//   row   = 801 x pixel + padding
//   pixel = blue + green + red
//
// whatever the size of the file, and a node's offset follows from its number by
// a division at each level. Items that differ in structure are each a part.

#ifndef XYLEM_BINVIEW_LAYOUT_LAYOUT_H_
#define XYLEM_BINVIEW_LAYOUT_LAYOUT_H_

#include <cstdint>
#include <deque>
#include <span>
#include <vector>

#include "binview/bytes/codec.h"
#include "binview/language/name_set.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {

// The namespace axis needs the other bits of an identifier.
inline constexpr uint64_t kMaxNodes = uint64_t{1} << 40;

// The first four are those of NodeKind.
enum class Role : uint8_t {
  kRoot,
  kElement,
  kAttribute,
  kText,
  kGroup,
  kPadding
};

struct Pattern;
struct Shape;

struct Part {
  const Shape* shape;
  uint64_t bit;  // Modulo 2^64: a field at a stored offset may lie before its
                 // parent.
  uint64_t id;
  uint64_t count;

  bool operator==(const Part&) const = default;
};

struct Shape {
  // What holds of the shape or of anything in it.
  enum Trait : uint8_t {
    kComputed = 1,
    kWholeBytes = 2,    // It must start at a byte.
    kOptionalText = 4,  // A text may be empty, and is then no node.
    kEscapes = 8,       // A stored offset may lead outside it.
  };

  Role role = Role::kGroup;
  uint8_t traits = 0;
  bool is_open = false;  // The LayoutBuilder may add to it.
  NameId name = kNoName;
  const Pattern* pattern = nullptr;
  Codec codec = {};   // Of an attribute or a text.
  uint64_t bits = 0;  // By which it moves what follows.
  uint64_t ids = 0;
  std::vector<Part> parts = {};  // In document order.

  NameSet children = {};  // With attributes.
  NameSet descendants = {};

  // Equal for shapes that are alike, also in different layouts.
  uint64_t fingerprint = 0;

  bool is_node() const { return role <= Role::kText; }
  bool is_value() const {
    return role == Role::kAttribute || role == Role::kText;
  }
  NodeKind kind() const { return static_cast<NodeKind>(role); }
};

// One occurrence of a shape.
struct Place {
  const Shape* shape = nullptr;
  uint64_t bit = 0;
  NodeId id = kRootNode;

  NodeId end() const { return id + shape->ids; }

  // The attribute itself, or the text of a field with a type; else no shape.
  Place value() const;
};

// Occurrences at equal distances.
struct Run {
  Place first;
  uint64_t count = 1;
  uint64_t bit_stride = 0;
  uint64_t id_stride = 0;

  Place operator[](uint64_t i) const {
    return {first.shape, first.bit + i * bit_stride, first.id + i * id_stride};
  }
  Run Slice(uint64_t begin, uint64_t size) const {
    return {(*this)[begin], size, bit_stride, id_stride};
  }
};

inline Run RunOf(const Place& whole, const Part& part) {
  return {{part.shape, whole.bit + part.bit, whole.id + part.id},
          part.count,
          part.shape->bits,
          part.shape->ids};
}

struct Layout {
  std::deque<Shape> shapes;
  Place root;

  // By the index of a pattern: whether its value has decided any structure.
  std::vector<bool> decides;
};

// Finds nodes by number; quickly, if each is near the one before.
class Cursor {
 public:
  struct Level {
    Place place;
    uint64_t repeats;  // Of the shape, from here to the end of its part.
  };

  explicit Cursor(const Place& root) { Reset(root); }

  void Reset(const Place& root) { levels_.assign(1, {root, 1}); }

  const Place& Seek(NodeId node) {
    if (levels_.back().place.id != node) Move(node);
    return levels_.back().place;
  }

  NodeId ParentOf(NodeId node);

  // From the root to the node last sought.
  std::span<const Level> levels() const { return levels_; }

 private:
  void Move(NodeId node);

  std::vector<Level> levels_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_LAYOUT_H_
