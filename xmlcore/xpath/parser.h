#ifndef XYLEM_XMLCORE_XPATH_PARSER_H_
#define XYLEM_XMLCORE_XPATH_PARSER_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/xpath/ast.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::xpath {

struct NameUse {
  std::string name;
  size_t offset = 0;
};

// A test such as `a`, `p:a`, `p:*` or `@p:a`, as it was written.
struct NameTestUse {
  std::string prefix;
  std::string local;  // Or "*".
  size_t offset = 0;
  bool is_of_elements = false;
};

struct Parsed {
  ExprPtr expr;

  // Prefixes that are not bound. `expr` cannot be evaluated while there are
  // any.
  std::vector<NameUse> unbound_prefixes = {};

  std::vector<NameTestUse> name_tests = {};

  // The prefixes that the caller has bound, used or not.
  decltype(Bindings::namespaces) namespaces = {};

  bool uses_namespace_axis = false;
  bool uses_given_nodes = false;  // In a variable.
};

// Parses `query` and checks its types.
absl::StatusOr<Parsed> Parse(std::string_view query, const Bindings& bindings);

// For messages: "-N prefix=uri", as a shell would take it.
std::string BindingOption(std::string_view prefix, std::string_view uri);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_PARSER_H_
