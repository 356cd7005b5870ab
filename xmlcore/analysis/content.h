#ifndef XYLEM_XMLCORE_ANALYSIS_CONTENT_H_
#define XYLEM_XMLCORE_ANALYSIS_CONTENT_H_

#include <cstdint>

namespace xylem {

// What is wanted of the nodes of a result.
enum class Content : uint8_t {
  kNone,  // Only which they are: enough to count them.
  kText,  // Their string-values.
  kXml,   // Their subtrees.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_ANALYSIS_CONTENT_H_
