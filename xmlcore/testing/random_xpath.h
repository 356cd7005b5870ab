#ifndef XYLEM_XMLCORE_TESTING_RANDOM_XPATH_H_
#define XYLEM_XMLCORE_TESTING_RANDOM_XPATH_H_

#include <string>

#include "xmlcore/base/random.h"

namespace xylem {

enum class Dialect {
  kFull,

  // Mostly downward paths with local predicates, as users write and as streams.
  kForward,

  // Leaves out what libxml2 2.9 gets wrong or leaves open: steps sideways from
  // attributes, the order of namespace nodes, and long fractions as strings.
  kLibxml2,
};

// A valid expression of any type, with the names and values of RandomXml.
std::string RandomXPath(Random& random, Dialect dialect);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_RANDOM_XPATH_H_
