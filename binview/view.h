// Sections 3.1 and 3.4: a binary file as a DOM that can be edited.
//
//   auto view = View::Open("photo.bmp");
//   Node pixel = (*view)->root().child("image").child("pixel", 1000);
//   (*view)->SetValue(pixel.child("red"), "255");
//   (*view)->Save("edited.bmp");

#ifndef XYLEM_BINVIEW_VIEW_H_
#define XYLEM_BINVIEW_VIEW_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/options.h"
#include "xmlcore/io/input.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::binview {

class Edits;
class View;

// Nothing for an element without a value of its own. A string has the bytes of
// the file, without its terminator or padding.
using NativeValue =
    std::variant<std::monostate, int64_t, uint64_t, double, std::string>;

// A handle on a node, which is made when it is needed, and again after it has
// been evicted. A handle must not outlive its view. It is null if there is no
// such node, and after a commit or a rollback that adds or drops nodes; a null
// handle leads only to null handles and empty values.
class Node {
 public:
  Node() = default;

  explicit operator bool() const;
  bool operator==(const Node&) const = default;

  NodeKind kind() const;
  std::string_view name() const;
  std::string_view namespace_uri() const;

  Node parent() const;
  Node first_child() const;
  Node last_child() const;
  Node next_sibling() const;
  Node previous_sibling() const;

  // The child element of that name with `index` such before it. Among repeats
  // of a fixed size this takes constant time, unless there are uncommitted
  // insertions or removals in this element.
  Node child(std::string_view local_name, uint64_t index = 0,
             std::string_view uri = {}) const;

  std::vector<Node> attributes() const;
  Node attribute(std::string_view name) const;

  // XPath's string-value.
  std::string text() const;

  // An uncommitted value that has no type yet, or not that of its field, is a
  // string.
  NativeValue native_value() const;

  // Of its first byte in the file as last committed; unset if it is inserted.
  std::optional<uint64_t> offset() const;

 private:
  friend class View;

  Node(const View* view, NodeId id);
  Node To(NodeId id) const { return {view_, id}; }

  const Edits& edits() const;

  const View* view_ = nullptr;
  NodeId id_ = kNoNode;
  uint64_t generation_ = 0;
};

// For one thread. Reads and queries see every edit at once; the file that was
// opened is never written, unless a view is saved over it.
class View {
 public:
  struct Usage {
    uint64_t bytes_read = 0;  // Since the last commit.
    uint64_t nodes_made = 0;  // Likewise.
    uint64_t node_bytes = 0;  // Of those kept now: what the budget bounds.
    uint64_t extents = 0;     // In the address translation table.
  };

  // An error names the offset and the path of the field.
  static absl::StatusOr<std::unique_ptr<View>> Open(
      const std::string& path, const Options& options = {});

  // For an input that has been opened from `path`, and only peeked at.
  static absl::StatusOr<std::unique_ptr<View>> Open(Input input,
                                                    const std::string& path,
                                                    const Options& options);

  ~View();

  Node document() const { return {this, kRootNode}; }
  Node root() const { return document().first_child(); }

  // The nodes of a query; or its value, as XPath's string() gives it.
  absl::StatusOr<std::vector<Node>> Select(std::string_view xpath,
                                           const Bindings& bindings = {}) const;
  absl::StatusOr<std::string> Evaluate(std::string_view xpath,
                                       const Bindings& bindings = {}) const;

  // Of a field with a type, its text or an attribute. Whether the field can
  // hold it is for Commit to say.
  absl::Status SetValue(const Node& node, std::string_view text);

  // `xml` is one element or several. Returns the first.
  absl::StatusOr<Node> InsertBefore(const Node& sibling, std::string_view xml);
  absl::StatusOr<Node> InsertAfter(const Node& sibling, std::string_view xml);
  absl::StatusOr<Node> Append(const Node& parent, std::string_view xml);
  absl::Status Remove(const Node& node);

  // Turns the edits into bytes in a temporary file, and updates lengths,
  // offsets and CRCs. If they contradict the definition it says why, and keeps
  // them all.
  absl::Status Commit();

  // Drops the edits since the last commit.
  void Rollback();

  // Commits, and writes the file atomically.
  absl::Status Save(const std::string& path);

  // After an error in reading, handles give zeros; this tells.
  absl::Status status() const;
  Usage usage() const;

 private:
  friend class Node;
  struct State;
  enum class Position : uint8_t { kBefore, kAfter, kLastInside };

  explicit View(Options options);

  absl::Status CheckOwn(const Node& node) const;
  absl::StatusOr<Node> Insert(const Node& beside, Position position,
                              std::string_view xml);

  Options options_;
  std::unique_ptr<State> state_;
  uint64_t generation_ = 0;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_VIEW_H_
