#ifndef XYLEM_XMLCORE_READER_EVENT_MAKER_H_
#define XYLEM_XMLCORE_READER_EVENT_MAKER_H_

#include <memory>
#include <span>
#include <string_view>

#include "absl/status/status.h"
#include "xmlcore/dtd/dtd.h"
#include "xmlcore/reader/chunk.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/expander.h"
#include "xmlcore/reader/resolver.h"
#include "xmlcore/reader/tokenizer.h"
#include "xmlcore/tree/name_table.h"

namespace xylem {

// From tokens to events: an Expander if the DTD needs one, and a Resolver. It
// gives their errors a line and a column.
class EventMaker {
 public:
  // `tokenizer` is for entities.
  explicit EventMaker(Tokenizer& tokenizer)
      : tokenizer_(tokenizer), resolver_(tokenizer.names(), *names_) {}

  const std::shared_ptr<NameTable>& names() const { return names_; }

  // Both must stay until the next document.
  void StartDocument(Dtd& dtd, std::string_view input_name);

  // The root's start tag comes next again.
  void Restart() { resolver_.Restart(); }

  // `tokens` are whole tags of `chunk`, and become events in place.
  void Start(const Chunk& chunk, std::span<Token> tokens);
  bool done() const {
    return unresolved_.empty() && (!expands_ || expander_->done());
  }

  // A batch, perhaps empty, that is valid until the next call. If `status`
  // becomes an error, the batch is what comes before it.
  std::span<const Event> Next(absl::Status& status);

  // After all the tokens of `chunk`: its fault, or that of ending here if it is
  // the last.
  absl::Status CheckEnd(const Chunk& chunk) const;

 private:
  absl::Status ResolveExpanded(std::span<Token>& batch);
  absl::Status AtOffset(const Chunk& chunk, size_t offset,
                        const absl::Status& status) const;
  absl::Status AtToken(const Token& token, const absl::Status& status) const;

  Tokenizer& tokenizer_;
  const std::shared_ptr<NameTable> names_ = std::make_shared<NameTable>();
  Resolver resolver_;

  Dtd* dtd_ = nullptr;
  std::string_view input_name_;
  std::unique_ptr<Expander> expander_;

  const Chunk* chunk_ = nullptr;
  bool expands_ = false;
  std::span<Token> unresolved_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_EVENT_MAKER_H_
