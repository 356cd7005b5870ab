// The function library's signatures.

#ifndef XYLEM_XMLCORE_XPATH_FUNCTIONS_H_
#define XYLEM_XMLCORE_XPATH_FUNCTIONS_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string_view>

#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/value.h"

namespace xylem::xpath {

enum class Function : uint8_t {
  kBoolean,
  kCeiling,
  kConcat,
  kContains,
  kContainsPhrase,
  kCount,
  kEndsWith,
  kFalse,
  kFloor,
  kId,
  kLang,
  kLast,
  kLocalName,
  kLowerCase,
  kMatches,
  kName,
  kNamespaceUri,
  kNormalizeSpace,
  kNot,
  kNumber,
  kPosition,
  kReplace,
  kRound,
  kStartsWith,
  kString,
  kStringLength,
  kSubstring,
  kSubstringAfter,
  kSubstringBefore,
  kSum,
  kTranslate,
  kTrue,
  kUpperCase,
};

struct Signature {
  std::string_view name;
  Function function;
  Type result;

  // A letter for each parameter: N node-set, b boolean, n number, s string, and
  // * anything.
  std::string_view parameters;
  size_t required;

  size_t max_arguments() const {
    return function == Function::kConcat ? kNoLimit : parameters.size();
  }

  // Without an argument, it takes the context node.
  bool defaults_to_context() const {
    return required == 0 && !parameters.empty();
  }

  // The type that an argument is converted to, if any.
  std::optional<Type> ParameterType(size_t index) const;
};

const Signature* FindFunction(std::string_view name);
const Signature& SignatureOf(Function function);

}  // namespace xylem::xpath

#endif  // XYLEM_XMLCORE_XPATH_FUNCTIONS_H_
