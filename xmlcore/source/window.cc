#include "xmlcore/source/window.h"

#include <algorithm>

namespace xylem {

Window::Window(const StreamPlan& plan,
               const std::shared_ptr<const NameTable>& names, size_t bytes)
    : bytes_(bytes),
      builder_(names),
      projector_(plan.pattern, *names, builder_),
      carry_(plan.carried) {}

void Window::Begin(std::span<const Event> open) {
  builder_.Clear();
  projector_.Restart();
  carry_.Restart();
  inherited_.clear();
  first_new_ = kRootNode;
  due_at_ = bytes_;
  if (open.empty()) return;
  projector_.Add(open);
  Inherit();
}

bool Window::CutSoon() {
  if (due_at_ == 0 || due_at_ == kNoLimit) return false;
  due_at_ = 0;
  return true;
}

void Window::KeepWhole(size_t depth) {
  if (depth == 0) due_at_ = kNoLimit;
  projector_.KeepWhole(depth);
}

xpath::Evaluator Window::Close(const NodeSet& open) {
  carry_.StartWindow(open, first_new_);
  return {tree(), {.carry = &carry_}};
}

NodeSet Window::NewNodes(const xpath::Expr& expr,
                         xpath::Evaluator& evaluator) const {
  NodeSet nodes = std::get<NodeSet>(evaluator.Evaluate(expr));
  nodes.erase(nodes.begin(), std::ranges::lower_bound(nodes, first_new_));
  return nodes;
}

void Window::Advance() {
  builder_.Prune();
  Inherit();
  carry_.EndWindow(inherited_);
}

void Window::Inherit() {
  inherited_ = builder_.OpenNodes();
  first_new_ = builder_.node_count();

  // Evaluating the open elements again and again must not be most of the work.
  due_at_ = bytes_ == 0 ? 0 : bytes_ + 2 * builder_.bytes();
}

}  // namespace xylem
