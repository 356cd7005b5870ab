#include "xmlcore/source/tree_reader.h"

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem {
namespace {

constexpr size_t kBatchEvents = 4096;
constexpr size_t kBatchBytes = size_t{256} << 10;

// What tags have for their text: none, with the padding that events promise.
constexpr char kNoText[kEventPadding] = {};

class TreeReader final : public Reader {
 public:
  TreeReader(std::shared_ptr<const Tree> tree, IdAttributes id_attributes,
             std::shared_ptr<InputInfo> info)
      : tree_(std::move(tree)),
        id_attributes_(std::move(id_attributes)),
        info_(std::move(info)),
        node_(tree_->Next(kRootNode)),
        end_(tree_->End(kRootNode)) {
    for (NameId id = 0; id < tree_->names().size(); ++id)
      names_->Intern(tree_->names()[id].qualified, tree_->names()[id].uri);
  }

  absl::StatusOr<std::span<const Event>> Next() override {
    events_.clear();
    values_.Clear();
    size_t bytes = 0;
    for (;; node_ = tree_->Next(node_)) {
      for (; !open_.empty() && open_.back().first <= node_; open_.pop_back())
        AddTag(EventKind::kEnd, open_.back().second);
      if (node_ >= end_) break;

      // As from any reader, the root's start tag is the first of its batch.
      const NodeKind kind = tree_->Kind(node_);
      const bool starts_root =
          kind == NodeKind::kElement && open_.empty() && !events_.empty();
      if (starts_root ||
          (kind != NodeKind::kAttribute &&
           (events_.size() >= kBatchEvents || bytes >= kBatchBytes)))
        break;
      bytes += kind == NodeKind::kElement ? AddElement() : AddLeaf(kind);
    }
    XYLEM_RETURN_IF_ERROR(tree_->status());
    return std::span<const Event>(events_);
  }

  const std::shared_ptr<NameTable>& names() const override { return names_; }
  std::span<const NamespaceBinding> root_declarations() const override {
    return RootDeclarations(*tree_);
  }
  std::string_view doctype() const override { return tree_->doctype(); }
  IdAttributes id_attributes() const override { return id_attributes_; }
  const std::string& encoding() const override { return encoding_; }
  const InputInfo& input() const override { return *info_; }
  int threads() const override { return 1; }

 private:
  void AddTag(EventKind kind, NameId name) {
    events_.push_back(
        Event::Of(kind, std::string_view(kNoText).substr(0, 0), name));
  }

  size_t AddElement() {
    open_.emplace_back(tree_->End(node_), tree_->NameOf(node_));
    AddTag(EventKind::kStart, open_.back().second);
    for (const NamespaceBinding& binding : tree_->Declarations(node_))
      events_.push_back(
          Event::Of(EventKind::kNamespace, binding.uri, binding.prefix));
    return 0;
  }

  size_t AddLeaf(NodeKind kind) {
    EventKind event =
        kind == NodeKind::kAttribute ? EventKind::kAttribute : EventKind::kText;
    if (kind == NodeKind::kComment) event = EventKind::kComment;
    if (kind == NodeKind::kProcessingInstruction)
      event = EventKind::kProcessingInstruction;

    // Only text can be longer than an event.
    const std::string_view value = values_.Copy(tree_->Value(node_, scratch_));
    std::string_view rest = value;
    do {
      const size_t size =
          rest.size() <= kMaxMarkupBytes
              ? rest.size()
              : WholeCharactersLength(rest.substr(0, kMaxMarkupBytes));
      events_.push_back(
          Event::Of(event, rest.substr(0, size), tree_->NameOf(node_)));
      rest.remove_prefix(size);
    } while (!rest.empty());
    return value.size();
  }

  const std::shared_ptr<const Tree> tree_;
  const IdAttributes id_attributes_;
  const std::shared_ptr<InputInfo> info_;
  const std::shared_ptr<NameTable> names_ = std::make_shared<NameTable>();
  const std::string encoding_ = "UTF-8";
  NodeId node_;
  const NodeId end_;
  // The ends and names of the open elements.
  std::vector<std::pair<NodeId, NameId>> open_;
  std::vector<Event> events_;
  Arena values_;
  std::string scratch_;
};

}  // namespace

std::unique_ptr<Reader> ReadTree(std::shared_ptr<const Tree> tree,
                                 IdAttributes id_attributes,
                                 std::shared_ptr<InputInfo> info) {
  return std::make_unique<TreeReader>(std::move(tree), std::move(id_attributes),
                                      std::move(info));
}

}  // namespace xylem
