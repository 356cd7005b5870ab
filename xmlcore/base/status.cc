#include "xmlcore/base/status.h"

#include <string>
#include <system_error>

#include "absl/strings/str_cat.h"

namespace xylem {

absl::Status MakeError(absl::StatusCode code,
                       std::initializer_list<absl::AlphaNum> pieces) {
  std::string message;
  for (const absl::AlphaNum& piece : pieces) absl::StrAppend(&message, piece);
  return {code, message};
}

absl::Status SystemError(std::string_view what, int error) {
  return {error == ENOENT ? absl::StatusCode::kNotFound
                          : absl::StatusCode::kUnavailable,
          Cat(what, ": ", std::generic_category().message(error))};
}

absl::Status At(std::string_view place, const absl::Status& status) {
  if (status.ok()) return status;
  return {status.code(), Cat(place, ": ", status.message())};
}

}  // namespace xylem
