// The limits that docs/limits.md states. Passing one is an error that names it.

#ifndef XYLEM_XMLCORE_BASE_LIMITS_H_
#define XYLEM_XMLCORE_BASE_LIMITS_H_

#include <cstddef>
#include <cstdint>

namespace xylem {

inline constexpr size_t kMaxElementDepth = 1'000'000;
inline constexpr size_t kMaxDistinctNames = 8'000'000;

// One tag, comment, processing instruction, prolog or external entity. Text
// and CDATA sections have no limit.
inline constexpr size_t kMaxMarkupBytes = size_t{2} << 30;

// Entities and default attributes may add this much to a document, and
// kExpansionFactor times the bytes read so far.
inline constexpr uint64_t kExpansionAllowance = uint64_t{64} << 20;
inline constexpr uint64_t kExpansionFactor = 100;
inline constexpr size_t kMaxEntityDepth = 1000;

// Of one Document. A streamed query holds a small part of its input at a time.
inline constexpr uint64_t kMaxDocumentNodes = 4'000'000'000;
inline constexpr uint64_t kMaxDocumentText = uint64_t{250} << 30;

// The height of an XPath expression's syntax tree.
inline constexpr int kMaxExpressionDepth = 1000;

}  // namespace xylem

#endif  // XYLEM_XMLCORE_BASE_LIMITS_H_
