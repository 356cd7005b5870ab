#ifndef XYLEM_XMLCORE_TESTING_LIBXML2_ORACLE_H_
#define XYLEM_XMLCORE_TESTING_LIBXML2_ORACLE_H_

#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/xpath/value.h"

namespace xylem {

// libxml2's answers, with nodes numbered as a Document numbers them.
class Libxml2Oracle {
 public:
  // Entities are replaced, and default attributes added.
  static absl::StatusOr<std::unique_ptr<Libxml2Oracle>> Parse(
      std::string_view xml);

  virtual ~Libxml2Oracle() = default;

  // The prefixes of the root element are bound.
  virtual absl::StatusOr<Value> Evaluate(const std::string& xpath) const = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_LIBXML2_ORACLE_H_
