#ifndef XYLEM_XMLCORE_READER_OPEN_TAGS_H_
#define XYLEM_XMLCORE_READER_OPEN_TAGS_H_

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "xmlcore/reader/token.h"

namespace xylem {

// Copies of start tags with their attributes, from the root down.
class OpenTags {
 public:
  size_t depth() const { return starts_.size(); }

  // Adds the tag that `tokens` start with. False if that would make them too
  // large to go through again for each range.
  bool Push(std::span<const Token> tokens);

  // Leaves at most `depth` tags.
  void Truncate(size_t depth);

  // Replaces `tokens` with the tags. Their text lies in this object.
  void CopyTo(std::vector<Token>& tokens) const;

 private:
  struct Start {
    size_t token;
    size_t value;
  };

  std::vector<Start> starts_;
  std::vector<Token> tokens_;
  std::string values_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_OPEN_TAGS_H_
