#ifndef XYLEM_XMLCORE_DTD_DTD_SCANNER_H_
#define XYLEM_XMLCORE_DTD_DTD_SCANNER_H_

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "xmlcore/dtd/dtd.h"
#include "xmlcore/dtd/syntax.h"

namespace xylem {

// The tokens of a DTD, over a stack of texts: the document or the external
// subset, and the parameter entities that are being included. The first error
// sticks, and after it the text seems to have ended.
class DtdScanner {
 public:
  // Starts at `offset` in `text`, which is the file `name` from its start.
  DtdScanner(Dtd& dtd, std::string_view text, size_t offset, std::string name,
             bool external);
  DtdScanner(const DtdScanner&) = delete;
  DtdScanner& operator=(const DtdScanner&) = delete;
  ~DtdScanner();

  bool ok() const { return status_.ok(); }
  const absl::Status& status() const { return status_; }

  // The error may be only that the bottom text is not all there yet.
  bool incomplete() const { return incomplete_; }

  // The error is that an external parameter entity may not be read. It stops
  // the reading of an external subset, but is no fault of it.
  bool stopped() const { return absl::IsPermissionDenied(status_); }

  void Fail(const absl::Status& status);
  void Fail(std::string_view complaint);

  // What is left of the top text.
  std::string_view rest() const;
  size_t offset() const { return levels_.back().offset; }
  void Advance(size_t size) { levels_.back().offset += size; }

  // Advances over a construct, or fails with its error.
  void Take(const Scanned& scanned);

  bool Accept(std::string_view literal);
  void Expect(std::string_view literal);

  // Skips white space, and says whether there was any. Inside a declaration
  // that includes the start and the end of a parameter entity.
  bool SkipSpace();
  void ExpectSpace();
  void SkipPlainSpace();

  std::string_view ExpectQName();
  std::string_view ExpectNcName();
  std::string_view ExpectNmtoken();

  // Takes one of `words` if the next name is it; else returns "".
  std::string_view AcceptWord(std::initializer_list<std::string_view> words);

  // What stands between quotes, as it is written.
  std::string_view ExpectLiteral();

  // The replacement text that a quoted entity value makes.
  std::string ExpectEntityValue();

  // At "%name;": makes the entity the top text. False if there is none to read.
  bool Include(bool between_declarations);
  void Pop();

  size_t depth() const { return levels_.size(); }

  // Whether the top text was included between declarations.
  bool holds_whole_declarations() const { return levels_.back().whole; }

  // Whether the nearest file is another than the document.
  bool in_external() const { return levels_.back().external; }

  // The directory of the nearest file.
  std::string directory() const;

  // After a parameter entity that was not read, declarations are not taken: it
  // might have overridden them.
  bool ignoring() const { return ignoring_; }

 private:
  struct Level {
    std::string_view text;
    size_t offset = 0;
    std::string_view file;  // Empty for an internal entity.
    Entity* entity = nullptr;
    bool external = false;
    bool whole = true;
  };

  const Level& NearestFile() const;
  std::string_view ExpectToken(size_t length, bool valid,
                               std::string_view what);
  void RefuseReferenceInInternalSubset();

  Dtd& dtd_;
  std::string name_;
  std::vector<Level> levels_;
  absl::Status status_;
  bool incomplete_ = false;
  bool ignoring_ = false;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DTD_DTD_SCANNER_H_
