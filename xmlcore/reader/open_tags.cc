#include "xmlcore/reader/open_tags.h"

namespace xylem {
namespace {

constexpr size_t kMostOpenTokens = 512;
constexpr size_t kMostOpenBytes = size_t{32} << 10;

constexpr char kNoText[kEventPadding] = {};

}  // namespace

bool OpenTags::Push(std::span<const Token> tokens) {
  const std::span<const Token> attributes = AttributesOf(tokens);
  size_t bytes = values_.size();
  for (const Token& attribute : attributes) bytes += attribute.size;
  if (tokens_.size() + attributes.size() >= kMostOpenTokens ||
      bytes > kMostOpenBytes)
    return false;

  starts_.push_back({tokens_.size(), values_.size()});
  tokens_.push_back({kNoText, 0, tokens.front().label});
  tokens_.insert(tokens_.end(), attributes.begin(), attributes.end());
  for (const Token& attribute : attributes) values_ += attribute.text();
  return true;
}

void OpenTags::Truncate(size_t depth) {
  if (depth >= starts_.size()) return;
  tokens_.resize(starts_[depth].token);
  values_.resize(starts_[depth].value);
  starts_.resize(depth);
}

void OpenTags::CopyTo(std::vector<Token>& tokens) const {
  tokens = tokens_;
  const char* value = values_.data();
  for (Token& token : tokens) {
    if (IsAttributeToken(token)) token.data = value;
    value += token.size;
  }
}

}  // namespace xylem
