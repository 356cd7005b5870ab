#ifndef XYLEM_XMLCORE_TESTING_RANDOM_XML_H_
#define XYLEM_XMLCORE_TESTING_RANDOM_XML_H_

#include <cstddef>
#include <string>

#include "xmlcore/base/random.h"

namespace xylem {

// A well-formed document of about `elements` elements. Its few names nest in
// themselves, and its few values recur, so that random queries find something.
// It may have every kind of node, namespaces, CDATA sections and a DTD.
std::string RandomXml(Random& random, size_t elements);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_RANDOM_XML_H_
