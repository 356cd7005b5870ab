#ifndef XYLEM_XMLCORE_XPATH_BINDINGS_H_
#define XYLEM_XMLCORE_XPATH_BINDINGS_H_

#include <functional>
#include <map>
#include <string>

#include "xmlcore/xpath/value.h"

namespace xylem {

// What the prefixes and variables of a query stand for.
struct Bindings {
  // From prefix to URI. A prefix that is not here takes its URI from the root
  // element of each document; `_` takes the default namespace there.
  std::map<std::string, std::string, std::less<>> namespaces = {};

  // By name, as written after '$'. Nodes must be of the tree that the query is
  // evaluated on.
  std::map<std::string, Value, std::less<>> variables = {};
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_XPATH_BINDINGS_H_
