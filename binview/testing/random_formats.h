// Ours: random formats, for tests against an oracle.

#ifndef XYLEM_BINVIEW_TESTING_RANDOM_FORMATS_H_
#define XYLEM_BINVIEW_TESTING_RANDOM_FORMATS_H_

#include <string>

#include "xmlcore/base/random.h"

namespace xylem::binview {

// A definition, a file of that format, and the XML that it stands for: all
// three made together, and none by binview. The names are those of RandomXPath.
struct RandomBinary {
  std::string definition;
  std::string bytes;
  std::string xml;
};

RandomBinary MakeRandomBinary(Random& random);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_TESTING_RANDOM_FORMATS_H_
