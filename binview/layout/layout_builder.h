// Ours: records the offsets of section 3.2 as shapes, each kept once.

#ifndef XYLEM_BINVIEW_LAYOUT_LAYOUT_BUILDER_H_
#define XYLEM_BINVIEW_LAYOUT_LAYOUT_BUILDER_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <string>

#include "absl/container/flat_hash_map.h"
#include "binview/bytes/codec.h"
#include "binview/layout/layout.h"
#include "xmlcore/tree/node.h"

namespace xylem::binview {

struct Definition;

// Makes a layout from front to back. What has been added so far can be searched
// at any time, which is how a definition's expressions look backwards.
class LayoutBuilder {
 public:
  // A state to go back to.
  struct Mark {
    size_t depth;
    size_t parts;
    uint64_t last_count;
    NodeId next_id;
  };

  explicit LayoutBuilder(const Definition& definition);

  // An element or a group.
  void Open(Role role, const Pattern& pattern, uint64_t bit);

  // Returns what it has become: a group of just one part is that part, and an
  // empty one has a count of 0.
  Run Close(uint64_t end_bit);

  // An attribute, a text or padding, which moves what follows by `bits`.
  void AddLeaf(Role role, const Pattern& pattern, const Codec& codec,
               uint64_t bit, uint64_t bits);

  // `shape` must outlive the layout.
  void Add(const Shape& shape, uint64_t bit, uint64_t count);

  Mark mark() const;
  void Rewind(const Mark& mark);

  void NoteDeciding(const Pattern& pattern);

  const Place& root() const { return open_[0].place; }
  const Place& element() const;  // The innermost that is open, or the root.
  NameSet OpenNames() const;
  NodeId next_id() const { return next_id_; }

  // For messages: the path of `pattern` if it were added now.
  std::string PathTo(const Pattern& pattern) const;

  std::shared_ptr<Layout> Finish(uint64_t end_bit) &&;

 private:
  struct Frame {
    Shape shape;
    Place place;
  };

  Frame& top() { return open_[depth_ - 1]; }
  void Push(Role role, const Pattern* pattern, uint64_t bit);
  const Shape& Seal(Frame& frame, uint64_t end_bit);
  const Shape& Intern(Shape& shape);

  const Definition& definition_;
  std::shared_ptr<Layout> layout_ = std::make_shared<Layout>();
  absl::flat_hash_map<uint64_t, const Shape*> interned_;
  std::deque<Frame> open_;  // Those beyond the depth are kept for their memory.
  size_t depth_ = 0;
  NodeId next_id_ = kRootNode;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LAYOUT_LAYOUT_BUILDER_H_
