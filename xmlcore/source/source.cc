#include "xmlcore/source/source.h"

#include "xmlcore/base/status.h"
#include "xmlcore/xpath/value.h"

namespace xylem {

absl::Status ResultSink::Counted(uint64_t nodes) {
  for (; nodes > 0; --nodes) XYLEM_RETURN_IF_ERROR(ElementXml("", true));
  return absl::OkStatus();
}

absl::Status TreeSource::Run(const Query& query, ResultSink& sink) {
  return RunOnTree(query, *tree_, sink);
}

absl::StatusOr<std::string> TreeSource::Explain(
    const Query& query, const ResultSink& /*sink*/) const {
  XYLEM_ASSIGN_OR_RETURN(const Query bound, query.ForRoot(*tree_));
  return bound.Explain();
}

// The table of names may be shared with other documents.
bool TreeSource::HasElement(NameId name) const {
  const NodeId root = kRootNode;
  const PathStep step = {Axis::kDescendant,
                         NodeTest::Element(std::string(names()[name].local),
                                           std::string(names()[name].uri))};
  if (const auto found = tree_->SelectPath({&step, 1}, 1))
    return !found->empty();
  return !tree_->Step({&root, 1}, step.axis, step.test, 1).empty();
}

absl::Status RunOnTree(const Query& query, const Tree& tree, ResultSink& sink) {
  XYLEM_ASSIGN_OR_RETURN(const Result result, query.Evaluate(tree));
  XYLEM_RETURN_IF_ERROR(result.type() == Type::kNodeSet
                            ? sink.Nodes(result.tree(), result.nodes())
                            : sink.Scalar(result));
  return tree.status();
}

}  // namespace xylem
