#ifndef XYLEM_XMLCORE_SOURCE_WINDOW_H_
#define XYLEM_XMLCORE_SOURCE_WINDOW_H_

#include <cstddef>
#include <memory>
#include <span>

#include "absl/status/status.h"
#include "xmlcore/analysis/stream_plan.h"
#include "xmlcore/document/document.h"
#include "xmlcore/document/document_builder.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/source/projector.h"
#include "xmlcore/xpath/evaluator.h"
#include "xmlcore/xpath/position_carry.h"

namespace xylem {

// The small document on which a stream is evaluated; see stream_plan.h.
class Window {
 public:
  // It is due when it has about `bytes` that are new. `plan` must outlive it.
  Window(const StreamPlan& plan, const std::shared_ptr<const NameTable>& names,
         size_t bytes);

  // Empties it, and then takes the start tags of the open elements.
  void Begin(std::span<const Event> open);

  // Takes events from the front of `batch`. Returns true, perhaps before taking
  // all, when it is due and can be cut here.
  bool Add(std::span<const Event>& batch) {
    return projector_.Add(batch, due_at_);
  }

  // At the end of a batch.
  bool CanCut() const { return due_at_ != kNoLimit && projector_.CanCut(); }

  // Makes it due at the next chance. False if that changes nothing.
  bool CutSoon();

  // Rules out cuts in the open node at `depth`; 0 is the root.
  void KeepWhole(size_t depth);

  // Makes it ready to be evaluated, as if it ended with `open` still open.
  xpath::Evaluator Close(const NodeSet& open);
  const Document& tree() { return builder_.Preview(); }

  // The nodes of `expr` that no earlier window has had.
  NodeSet NewNodes(const xpath::Expr& expr, xpath::Evaluator& evaluator) const;

  // Goes on to the next window, with only the open elements.
  void Advance();

  // The open nodes that it has from the last window, and the first after them.
  const NodeSet& inherited() const { return inherited_; }
  NodeId first_new() const { return first_new_; }
  bool has_news() const { return builder_.node_count() > first_new_; }

  DocumentBuilder& builder() { return builder_; }
  Projector& projector() { return projector_; }
  xpath::PositionCarry& carry() { return carry_; }

 private:
  void Inherit();

  const size_t bytes_;
  size_t due_at_ = 0;
  DocumentBuilder builder_;
  Projector projector_;
  xpath::PositionCarry carry_;
  NodeSet inherited_;
  NodeId first_new_ = kRootNode;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_WINDOW_H_
