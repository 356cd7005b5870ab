#include "binview/view.h"

#include <utility>

#include "binview/bytes/virtual_stream.h"
#include "binview/edit/commit.h"
#include "binview/edit/edited_tree.h"
#include "binview/layout/layout.h"
#include "binview/layout/open_snapshot.h"
#include "binview/query/rewriting.h"
#include "binview/query/view_tree.h"
#include "binview/view_state.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/source/source.h"
#include "xmlcore/tree/namespace_tree.h"
#include "xmlcore/tree/node_set.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/parser.h"
#include "xmlcore/xpath/query.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {
namespace {

// Keeps the nodes of a result, and its string.
class Keeper final : public ResultSink {
 public:
  explicit Keeper(bool wants_nodes) : wants_nodes_(wants_nodes) {}

  absl::Status Nodes(const Tree& tree, NodeSpan found) override {
    if (!wants_nodes_) {
      if (!found.empty() && !text.has_value())
        text = ToString(NodeSet{found[0]}, tree);
    } else if (dynamic_cast<const NamespaceTree*>(&tree) != nullptr) {
      return BadArgument("a view has no handles on namespace nodes");
    } else {
      nodes.insert(nodes.end(), found.begin(), found.end());
    }
    return absl::OkStatus();
  }

  absl::Status Scalar(const Result& result) override {
    text = result.string();
    return wants_nodes_ ? BadArgument("the query gives a ",
                                      TypeName(result.type()), ", not nodes")
                        : absl::OkStatus();
  }

  NodeSet nodes;
  std::optional<std::string> text;

 private:
  bool wants_nodes_;
};

absl::Status Answer(std::string_view xpath, const Bindings& bindings,
                    const Edits& edits, const ViewTree& unedited,
                    Keeper& keeper) {
  XYLEM_ASSIGN_OR_RETURN(const Query query, Query::Compile(xpath, bindings));
  if (query.parsed().uses_given_nodes)
    return BadArgument("a variable cannot hold nodes of a view");
  if (edits.empty()) return RunQuery(query, unedited, keeper);

  const EditedTree tree(edits);
  XYLEM_RETURN_IF_ERROR(RunOnTree(query, tree, keeper));
  for (NodeId& node : keeper.nodes) node = tree.Handle(node);
  return absl::OkStatus();
}

}  // namespace

View::View(Options options) : options_(std::move(options)) {}
View::~View() = default;

absl::StatusOr<std::unique_ptr<View>> View::Open(const std::string& path,
                                                 const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  return Open(std::move(input), path, options);
}

absl::StatusOr<std::unique_ptr<View>> View::Open(Input input,
                                                 const std::string& path,
                                                 const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(Snapshot file,
                         OpenSnapshot(std::move(input), path, options));
  std::unique_ptr<View> view(new View(options));
  view->state_ = std::make_unique<State>(std::move(file), options);
  return view;
}

absl::StatusOr<std::vector<Node>> View::Select(std::string_view xpath,
                                               const Bindings& bindings) const {
  Keeper keeper(true);
  XYLEM_RETURN_IF_ERROR(
      Answer(xpath, bindings, state_->edits, state_->queried, keeper));
  return MapNodes(keeper.nodes,
                  [this](NodeId node) { return Node(this, node); });
}

absl::StatusOr<std::string> View::Evaluate(std::string_view xpath,
                                           const Bindings& bindings) const {
  Keeper keeper(false);
  XYLEM_RETURN_IF_ERROR(
      Answer(xpath, bindings, state_->edits, state_->queried, keeper));
  return keeper.text.value_or("");
}

absl::Status View::CheckOwn(const Node& node) const {
  return node && node.view_ == this
             ? absl::OkStatus()
             : BadArgument("the node is null, or of another view");
}

absl::Status View::SetValue(const Node& node, std::string_view text) {
  XYLEM_RETURN_IF_ERROR(CheckOwn(node));
  return state_->edits.SetValue(node.id_, text);
}

absl::StatusOr<Node> View::Insert(const Node& beside, Position position,
                                  std::string_view xml) {
  XYLEM_RETURN_IF_ERROR(CheckOwn(beside));
  Edits& edits = state_->edits;
  if (beside.kind() != NodeKind::kElement)
    return BadArgument(edits.Path(beside.id_), ": is not an element");
  if (!edits.IsLive(beside.id_))
    return BadArgument(edits.Path(beside.id_), ": has been removed");

  const NodeId parent =
      position == Position::kLastInside ? beside.id_ : edits.Parent(beside.id_);
  NodeId next = kNoNode;
  if (position != Position::kLastInside)
    next = position == Position::kBefore ? beside.id_ : edits.After(beside.id_);
  XYLEM_ASSIGN_OR_RETURN(const NodeId first, edits.Insert(parent, next, xml));
  return Node(this, first);
}

absl::StatusOr<Node> View::InsertBefore(const Node& sibling,
                                        std::string_view xml) {
  return Insert(sibling, Position::kBefore, xml);
}
absl::StatusOr<Node> View::InsertAfter(const Node& sibling,
                                       std::string_view xml) {
  return Insert(sibling, Position::kAfter, xml);
}
absl::StatusOr<Node> View::Append(const Node& parent, std::string_view xml) {
  return Insert(parent, Position::kLastInside, xml);
}

absl::Status View::Remove(const Node& node) {
  XYLEM_RETURN_IF_ERROR(CheckOwn(node));
  return state_->edits.Remove(node.id_);
}

absl::Status View::Commit() {
  if (state_->edits.empty()) return status();
  XYLEM_ASSIGN_OR_RETURN(Snapshot file, binview::Commit(state_->edits));
  if (!state_->edits.reshaped().empty()) ++generation_;
  state_ = std::make_unique<State>(std::move(file), options_);
  return absl::OkStatus();
}

void View::Rollback() {
  if (!state_->edits.reshaped().empty()) ++generation_;
  state_ = std::make_unique<State>(state_->file, options_);
}

absl::Status View::Save(const std::string& path) {
  XYLEM_RETURN_IF_ERROR(Commit());
  XYLEM_ASSIGN_OR_RETURN(const std::unique_ptr<AtomicFile> saved,
                         AtomicFile::CreateOrStream(path));
  const VirtualStream& stream = state_->file.stream;
  XYLEM_RETURN_IF_ERROR(stream.ForEachBlock(
      0, stream.size(),
      [&](std::string_view block) { saved->output().Write(block); }));
  return saved->Commit();
}

absl::Status View::status() const {
  const absl::Status status = state_->edits.base().status();
  return status.ok() ? state_->queried.status() : status;
}

View::Usage View::usage() const {
  Usage usage = {.bytes_read = state_->file.bytes_read,
                 .extents = state_->file.stream.extent_count()};
  for (const ViewTree* tree :
       {&state_->edits.base(), &std::as_const(state_->queried)}) {
    usage.bytes_read += tree->reader().bytes_read();
    usage.nodes_made += tree->table().nodes_made();
    usage.node_bytes += tree->table().bytes();
  }
  return usage;
}

}  // namespace xylem::binview
