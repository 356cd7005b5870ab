#include "xmlcore/xpath/functions.h"

#include <algorithm>

namespace xylem::xpath {
namespace {

constexpr Signature kSignatures[] = {
    {"boolean", Function::kBoolean, Type::kBoolean, "*", 1},
    {"ceiling", Function::kCeiling, Type::kNumber, "n", 1},
    {"concat", Function::kConcat, Type::kString, "ss", 2},
    {"contains", Function::kContains, Type::kBoolean, "ss", 2},
    {"contains-phrase", Function::kContainsPhrase, Type::kBoolean, "Ns", 2},
    {"count", Function::kCount, Type::kNumber, "N", 1},
    {"ends-with", Function::kEndsWith, Type::kBoolean, "ss", 2},
    {"false", Function::kFalse, Type::kBoolean, "", 0},
    {"floor", Function::kFloor, Type::kNumber, "n", 1},
    {"id", Function::kId, Type::kNodeSet, "*", 1},
    {"lang", Function::kLang, Type::kBoolean, "s", 1},
    {"last", Function::kLast, Type::kNumber, "", 0},
    {"local-name", Function::kLocalName, Type::kString, "N", 0},
    {"lower-case", Function::kLowerCase, Type::kString, "s", 1},
    {"matches", Function::kMatches, Type::kBoolean, "sss", 2},
    {"name", Function::kName, Type::kString, "N", 0},
    {"namespace-uri", Function::kNamespaceUri, Type::kString, "N", 0},
    {"normalize-space", Function::kNormalizeSpace, Type::kString, "s", 0},
    {"not", Function::kNot, Type::kBoolean, "b", 1},
    {"number", Function::kNumber, Type::kNumber, "*", 0},
    {"position", Function::kPosition, Type::kNumber, "", 0},
    {"replace", Function::kReplace, Type::kString, "ssss", 3},
    {"round", Function::kRound, Type::kNumber, "n", 1},
    {"starts-with", Function::kStartsWith, Type::kBoolean, "ss", 2},
    {"string", Function::kString, Type::kString, "*", 0},
    {"string-length", Function::kStringLength, Type::kNumber, "s", 0},
    {"substring", Function::kSubstring, Type::kString, "snn", 2},
    {"substring-after", Function::kSubstringAfter, Type::kString, "ss", 2},
    {"substring-before", Function::kSubstringBefore, Type::kString, "ss", 2},
    {"sum", Function::kSum, Type::kNumber, "N", 1},
    {"translate", Function::kTranslate, Type::kString, "sss", 3},
    {"true", Function::kTrue, Type::kBoolean, "", 0},
    {"upper-case", Function::kUpperCase, Type::kString, "s", 1},
};

}  // namespace

std::optional<Type> Signature::ParameterType(size_t index) const {
  const char letter = parameters[std::min(index, parameters.size() - 1)];
  if (letter == '*') return std::nullopt;
  return static_cast<Type>(std::string_view("Nbns").find(letter));
}

const Signature* FindFunction(std::string_view name) {
  const auto* found = std::ranges::find(kSignatures, name, &Signature::name);
  return found == std::end(kSignatures) ? nullptr : found;
}

const Signature& SignatureOf(Function function) {
  return *std::ranges::find(kSignatures, function, &Signature::function);
}

}  // namespace xylem::xpath
