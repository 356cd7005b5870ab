// Ours: what View and Node share, and keep out of their public header.

#ifndef XYLEM_BINVIEW_VIEW_STATE_H_
#define XYLEM_BINVIEW_VIEW_STATE_H_

#include <utility>

#include "binview/edit/edits.h"
#include "binview/layout/snapshot.h"
#include "binview/options.h"
#include "binview/query/view_tree.h"
#include "binview/view.h"

namespace xylem::binview {

struct View::State {
  // Queries as published make nodes too, and then get half of the budget.
  State(Snapshot snapshot, const Options& options)
      : file(std::move(snapshot)),
        edits(file, options.memory_budget /
                        (options.rewriting == Rewriting::kRuns ? 1 : 2)),
        queried(file, options.rewriting, options.memory_budget / 2) {}

  const Snapshot file;
  Edits edits;
  ViewTree queried;  // While there are no edits.
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_VIEW_STATE_H_
