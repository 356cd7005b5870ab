#include "xmlcore/testing/must.h"

#include <stdexcept>

namespace xylem {

void Must(const absl::Status& status) {
  if (!status.ok()) throw std::runtime_error(status.ToString());
}

}  // namespace xylem
