// The inverse transform, on the paths that a query can touch.
//
// The families of a path's nodes are in document order. So a walk from the root
// takes the next family of each path that it comes to, and needs neither rank
// nor select. The streams of the other paths are not even decompressed.

#ifndef XYLEM_XBW_ARCHIVE_UNFOLDING_H_
#define XYLEM_XBW_ARCHIVE_UNFOLDING_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xbw/archive/archive.h"
#include "xbw/archive/section.h"
#include "xbw/archive/stream.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/reader/event.h"

namespace xylem::xbw {

// For each path of an archive: kKeep if its nodes are wanted, and kValue too if
// their values are.
using Projection = std::vector<Demand>;

Projection ProjectionOf(const Archive& archive, const PathPattern& pattern);
Projection Everything(const Archive& archive);

// It stays where it is made, since it points into itself.
class OpenHead {
 public:
  static absl::StatusOr<std::unique_ptr<OpenHead>> Read(const Archive& archive,
                                                        size_t section);

  const SectionHead& operator*() const { return head_; }

  // The start tags of the elements that are open where it starts.
  std::vector<Event> OpenTags(const Archive& archive,
                              const Projection& projection) const;

 private:
  std::string bytes_;
  SectionHead head_;
};

// One walk through a section.
class Unfolding {
 public:
  // Decodes all that it will need. Both must outlive it.
  static absl::StatusOr<std::unique_ptr<Unfolding>> Start(
      const Archive& archive, size_t section, const Projection& projection);

  // The documents that have started in it so far.
  size_t documents_begun() const { return begun_; }

  // If not, it is between two documents, or at its end.
  bool is_in_document() const { return depth_ > 0; }
  bool is_left_open() const { return left_open_ > 0; }

  // The nodes that are open, the root included; also at its end.
  size_t open_depth() const { return depth_ + left_open_; }

  absl::Status BeginDocument();

  // The next events of this document, which may be none. They are valid until
  // the next call.
  absl::StatusOr<std::span<const Event>> Next();

 private:
  class Decoder;

  struct Path {
    NodeKind kind = NodeKind::kRoot;
    bool is_on_right_edge =
        false;  // Its last node is open at the section's end.
    NameId name = kNoName;
    uint64_t left = 0;  // Of its nodes.
    std::span<const NamespaceBinding> declarations;

    // For the next node, and how far that moves on. With none of these, there
    // are no children.
    const std::string_view* value = nullptr;
    const uint64_t* pick = nullptr;
    size_t step = 0;
    const std::span<const uint32_t>* families = nullptr;
  };

  struct Frame {
    const uint32_t* next;
    const uint32_t* end;
    Path* path;
  };

  explicit Unfolding(const Archive& archive) : archive_(archive) {}

  static Frame Enter(Path& path);
  absl::Status EnterInherited(const SectionHead& head,
                              const Projection& projection);
  Event* WithRoom(Event* out, size_t events);
  Event* AddLeaf(const Path& path, std::string_view value, Event* out);
  Event* AddText(std::string_view text, Event* out);
  absl::Status Damaged() const {
    return archive_.blocks().Damaged("the structure of a section");
  }

  const Archive& archive_;
  std::vector<Path> paths_;
  LargeArray<Frame> stack_;
  size_t depth_ = 0;
  LargeArray<Event> events_;
  size_t begun_ = 0;
  size_t left_open_ = 0;

  // What they point into.
  std::vector<std::string> frames_;
  std::deque<Values> values_;
  std::deque<std::vector<uint64_t>> picks_;
  std::deque<std::vector<uint32_t>> children_;
  std::deque<std::vector<std::span<const uint32_t>>> families_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_UNFOLDING_H_
