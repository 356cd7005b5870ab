// The choices that sections 3.3 and 4 leave to the user.

#ifndef XYLEM_BINVIEW_OPTIONS_H_
#define XYLEM_BINVIEW_OPTIONS_H_

#include <cstdint>
#include <optional>

#include "binview/format.h"

namespace xylem::binview {

// How far a query is rewritten by section 4 of the paper.
enum class Rewriting : uint8_t {
  // Every node that a step visits is made, with its value.
  kOff,

  // Steps are offset arithmetic, and only nodes whose values count are made.
  kPublished,

  // No node is made. Paths stream, a run of like nodes at a time, and
  // predicates read their numbers from the file as columns.
  kRuns,
};

struct Options {
  // Unset: one of the built-in formats, by the file's magic or extension.
  std::optional<Format> format = std::nullopt;

  // For the nodes that one view, or one source, keeps.
  uint64_t memory_budget = 30'000'000;

  Rewriting rewriting = Rewriting::kRuns;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_OPTIONS_H_
