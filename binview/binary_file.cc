#include "binview/binary_file.h"

#include <cstdint>
#include <span>
#include <string_view>

#include "binview/edit/computed_fields.h"
#include "binview/language/definition.h"
#include "binview/layout/layout.h"
#include "binview/layout/open_snapshot.h"
#include "binview/layout/shape_search.h"
#include "binview/layout/snapshot.h"
#include "binview/query/rewriting.h"
#include "binview/query/view_tree.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/tree_reader.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"
#include "xmlcore/xpath/query.h"

namespace xylem::binview {
namespace {

class ViewSource final : public Source {
 public:
  ViewSource(const Snapshot& file, const Options& options)
      : tree_(file, options.rewriting, options.memory_budget) {}

  absl::Status Run(const Query& query, ResultSink& sink) override {
    return RunQuery(query, tree_, sink);
  }
  absl::StatusOr<std::string> Explain(
      const Query& query, const ResultSink& /*sink*/) const override {
    return ExplainQuery(query, tree_);
  }
  const NameTable& names() const override { return tree_.names(); }
  std::span<const NamespaceBinding> root_declarations() const override {
    return RootDeclarations(tree_);
  }
  uint64_t bytes_read() const override {
    return tree_.file().bytes_read + tree_.reader().bytes_read();
  }

 private:
  ViewTree tree_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<BinaryFile>> BinaryFile::Open(
    const std::string& path, const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  return Open(std::move(input), path, options);
}

absl::StatusOr<std::unique_ptr<BinaryFile>> BinaryFile::Open(
    Input input, const std::string& path, const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(Snapshot file,
                         OpenSnapshot(std::move(input), path, options));
  return std::unique_ptr<BinaryFile>(new BinaryFile(
      std::make_shared<const Snapshot>(std::move(file)), options));
}

std::string BinaryFile::name() const { return file_->stream.name(); }

absl::Status BinaryFile::Verify() const {
  XYLEM_RETURN_IF_ERROR(file_->stream.ForEachBlock(
      0, file_->stream.size(), [](std::string_view /*block*/) {}));
  return CheckCrcs(*file_);
}

absl::StatusOr<Store::Facts> BinaryFile::Describe() const {
  const Place& root = file_->layout->root;
  const NameTable& names = file_->definition->names;
  const ShapeSearch elements(Axis::kDescendant, {KindsOf(NodeKind::kElement)},
                             names);
  // Any axis but those of children and siblings searches at every depth.
  const ShapeSearch attributes(Axis::kSelf, {KindsOf(NodeKind::kAttribute)},
                               names);
  const Place outermost = elements.First(root);
  return Facts{{"kind", "binary file"},
               {"format", file_->definition->name},
               {"bytes", Cat(file_->stream.size())},
               {"root", std::string(names[outermost.shape->name].qualified)},
               {"elements", Cat(elements.Count(*root.shape))},
               {"attributes", Cat(attributes.Count(*root.shape))}};
}

absl::StatusOr<std::unique_ptr<Source>> BinaryFile::SourceOf(
    size_t /*document*/) const {
  return std::make_unique<ViewSource>(*file_, options_);
}

absl::StatusOr<std::unique_ptr<Reader>> BinaryFile::ReaderOf(
    size_t /*document*/) const {
  return ReadTree(std::make_shared<const ViewTree>(*file_, Rewriting::kRuns),
                  {}, NewInputInfo(name(), file_->stream.size()));
}

}  // namespace xylem::binview
