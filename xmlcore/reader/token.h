// Tokens are events as the tokenizer leaves them: their names are raw names,
// not yet in a namespace, and there are four more kinds.

#ifndef XYLEM_XMLCORE_READER_TOKEN_H_
#define XYLEM_XMLCORE_READER_TOKEN_H_

#include <cstddef>
#include <span>

#include "absl/status/status.h"
#include "xmlcore/reader/event.h"

namespace xylem {

using Token = Event;

// A start tag with an xmlns attribute.
inline constexpr auto kDeclaringStartToken = static_cast<EventKind>(8);

// Text from a CDATA section or with references: not allowed outside the root
// element even when it is white space.
inline constexpr auto kMarkedTextToken = static_cast<EventKind>(9);

// A reference to an entity of the DTD. The text is its name.
inline constexpr auto kEntityToken = static_cast<EventKind>(10);

// An attribute that refers to such an entity. The text is as it was written.
inline constexpr auto kRawAttributeToken = static_cast<EventKind>(11);

inline bool IsStartToken(const Token& token) {
  return token.kind() == EventKind::kStart ||
         token.kind() == kDeclaringStartToken;
}

inline bool IsAttributeToken(const Token& token) {
  return token.kind() == EventKind::kAttribute ||
         token.kind() == EventKind::kNamespace ||
         token.kind() == kRawAttributeToken;
}

// Those of the tag that `tokens` start with.
inline std::span<const Token> AttributesOf(std::span<const Token> tokens) {
  size_t end = 1;
  while (end < tokens.size() && IsAttributeToken(tokens[end])) ++end;
  return tokens.subspan(1, end - 1);
}

// An error, and the index of the byte or token that has it.
struct Fault {
  absl::Status status;
  size_t index = 0;

  bool ok() const { return status.ok(); }
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_TOKEN_H_
