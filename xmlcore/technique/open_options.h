#ifndef XYLEM_XMLCORE_TECHNIQUE_OPEN_OPTIONS_H_
#define XYLEM_XMLCORE_TECHNIQUE_OPEN_OPTIONS_H_

#include "xmlcore/reader/options.h"

namespace xylem {

// What the command line says of any store that it opens.
struct OpenOptions {
  ReaderOptions reader = {};

  // Builds a tree of all that is read, instead of streaming.
  bool builds_tree = false;

  // Queries a store only as its paper does, without our shortcuts.
  bool as_published = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TECHNIQUE_OPEN_OPTIONS_H_
