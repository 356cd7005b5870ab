// Section 2.2: a format definition, compiled. docs/formats/format-definition.md
// has the language.

#ifndef XYLEM_BINVIEW_LANGUAGE_DEFINITION_H_
#define XYLEM_BINVIEW_LANGUAGE_DEFINITION_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "binview/bytes/codec.h"
#include "binview/language/name_set.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem {
class Query;
namespace xpath {
struct Expr;
}
}  // namespace xylem

namespace xylem::binview {

// The nodes that the value of an expression can depend on.
struct Dependence {
  NameSet tested;  // By any step.
  NameSet valued;  // By the last step of a path.
  bool on_anything = false;

  void Add(const Dependence& other) {
    tested.Insert(other.tested);
    valued.Insert(other.valued);
    on_anything |= other.on_anything;
  }
};

// An XPath expression that looks only backwards.
struct Expression {
  std::string source;  // Such as: number="../count" (bmp.xml:12)
  std::shared_ptr<const xpath::Expr> expr;
  bool is_literal = false;
  Dependence dependence = {};
};

// What a field is set to when the nodes that it describes change.
struct Computation {
  enum class Kind : uint8_t { kLength, kOffset, kCrc32 };

  Kind kind;
  std::shared_ptr<const Query> subject;
};

struct Pattern {
  enum class Kind : uint8_t {
    kField,
    kAttribute,
    kGroup,  // Also a record, and `otherwise`.
    kChoice,
    kWhen,
    kRepetition,
    kAlign,
    kSeek,
    kNotAllowed,
  };

  Kind kind = Kind::kGroup;
  size_t index = 0;   // In the definition.
  std::string where;  // "file:line".
  std::vector<const Pattern*> content;

  // Of fields and attributes.
  NameId name = kNoName;
  std::optional<FieldType> type;
  // If there are any, its text is one of them.
  std::vector<std::string> values;
  std::optional<Expression> size, bits, mask, offset;
  std::optional<bool> big_endian;
  std::optional<Computation> computation;
  bool is_origin = false;
  NamespaceBinding default_namespace;  // That its name needs, if unprefixed.

  // A field or a repetition takes the rest of its region; the padding of an
  // alignment may be missing at the end of it.
  bool to_end = false;

  std::optional<Expression>
      number;                      // Of repeats; of bytes to align or seek to.
  std::optional<Expression> test;  // Of `when` and `until`.
  bool is_otherwise = false;
  std::string reason;  // Of `notAllowed`.
};

// Whether a field's element begins only when its value has been measured, so
// that its size is evaluated outside it. With attributes, it is evaluated
// inside.
inline bool OpensWithValue(const Pattern& field) {
  return field.type.has_value() && field.content.empty();
}

// The bits from `bit` to the next multiple of `bytes`.
inline uint64_t PaddingToAlign(uint64_t bit, uint64_t bytes) {
  return (8 * bytes - bit % (8 * bytes)) % (8 * bytes);
}

// Patterns may nest this deep in a file, through records that refer to
// themselves.
inline constexpr int kMaxPatternDepth = 500;

struct Definition {
  std::string name;
  NameTable names;
  std::deque<Pattern> patterns;
  const Pattern* start = nullptr;

  // Every prefix, all of which the root element declares.
  std::vector<NamespaceBinding> prefixes;
  bool has_namespaces = false;

  std::string_view NameOf(const Pattern& pattern) const {
    return names[pattern.name].qualified;
  }
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LANGUAGE_DEFINITION_H_
