// Ours: which alternative of a choice by value the nodes of an edited view
// belong to.

#ifndef XYLEM_BINVIEW_EDIT_ALTERNATIVE_MATCH_H_
#define XYLEM_BINVIEW_EDIT_ALTERNATIVE_MATCH_H_

#include "xmlcore/tree/node.h"

namespace xylem::binview {

class Edits;
struct Pattern;

// `node` may be kNoNode.
bool HasName(const Edits& edits, NodeId node, const Pattern& field);

// False if the names or the values of the children of `parent` from `next` on,
// or of its attributes, rule `pattern` out. It looks no further than the first
// choice, and the first item of a repetition.
bool MayStart(const Edits& edits, const Pattern& pattern, NodeId parent,
              NodeId next);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_ALTERNATIVE_MATCH_H_
