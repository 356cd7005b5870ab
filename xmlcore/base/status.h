// Making and passing on errors. The codes tell whose fault an error is:
//
//   kInvalidArgument    the caller's: a bad XPath expression or option
//   kDataLoss           the input's: malformed or damaged
//   kResourceExhausted  the input passes a documented limit
//   any other           the system's: a missing file, a full disk

#ifndef XYLEM_XMLCORE_BASE_STATUS_H_
#define XYLEM_XMLCORE_BASE_STATUS_H_

#include <cerrno>
#include <initializer_list>
#include <string_view>
#include <system_error>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/strings.h"

namespace xylem {

// An error whose message is the pieces, joined.
[[gnu::cold]] absl::Status MakeError(
    absl::StatusCode code, std::initializer_list<absl::AlphaNum> pieces);

template <typename... Pieces>
absl::Status BadArgument(const Pieces&... pieces) {
  return MakeError(absl::StatusCode::kInvalidArgument, {ToAbsl(pieces)...});
}

template <typename... Pieces>
absl::Status BadData(const Pieces&... pieces) {
  return MakeError(absl::StatusCode::kDataLoss, {ToAbsl(pieces)...});
}

template <typename... Pieces>
absl::Status OverLimit(const Pieces&... pieces) {
  return MakeError(absl::StatusCode::kResourceExhausted, {ToAbsl(pieces)...});
}

// "what: the system's reason".
absl::Status SystemError(std::string_view what, int error = errno);

// The same error, with "place: " before its message.
absl::Status At(std::string_view place, const absl::Status& status);

// Of a program: 0 when done, 2 after bad usage or bad XPath, else 1.
inline int ExitStatusOf(const absl::Status& status) {
  if (status.ok()) return 0;
  return absl::IsInvalidArgument(status) ? 2 : 1;
}

}  // namespace xylem

#define XYLEM_RETURN_IF_ERROR(expression)                               \
  do {                                                                  \
    if (absl::Status xylem_status = (expression); !xylem_status.ok()) { \
      return xylem_status;                                              \
    }                                                                   \
  } while (false)

#define XYLEM_JOIN_TOKENS(a, b) a##b
#define XYLEM_JOIN(a, b) XYLEM_JOIN_TOKENS(a, b)

// NOLINTBEGIN(bugprone-macro-parentheses): `target` may be a declaration.
#define XYLEM_ASSIGN_OR_RETURN(target, expression)     \
  auto XYLEM_JOIN(xylem_or_, __LINE__) = (expression); \
  if (!XYLEM_JOIN(xylem_or_, __LINE__).ok()) {         \
    return XYLEM_JOIN(xylem_or_, __LINE__).status();   \
  }                                                    \
  target = *std::move(XYLEM_JOIN(xylem_or_, __LINE__))
// NOLINTEND(bugprone-macro-parentheses)

#endif  // XYLEM_XMLCORE_BASE_STATUS_H_
