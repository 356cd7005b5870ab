// A prolog is small, so it is parsed from one buffer. When the buffer turns out
// to end too early, it is made longer and the parse starts again.

#include "xmlcore/reader/prolog.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/dtd/dtd_parser.h"
#include "xmlcore/dtd/syntax.h"

namespace xylem {
namespace {

// Of a chunk, only this much is looked at until more proves to be needed.
constexpr size_t kFirstLook = 256;

class PrologParser {
 public:
  PrologParser(std::string_view text, const InputInfo& input,
               const ReaderOptions& options)
      : text_(text), input_(input), options_(options) {}

  absl::StatusOr<Prolog> Parse(const Encoding& encoding) {
    XYLEM_RETURN_IF_ERROR(Declaration(encoding));
    for (;;) {
      SkipSpace();
      const std::string_view rest = text_.substr(at_);
      if (rest.starts_with("<!--")) {
        XYLEM_RETURN_IF_ERROR(Node(ScanComment(rest)));
      } else if (rest.starts_with("<?")) {
        XYLEM_RETURN_IF_ERROR(Node(ScanProcessingInstruction(rest)));
      } else if (rest.starts_with("<!") && prolog_.doctype.empty()) {
        XYLEM_RETURN_IF_ERROR(Doctype());
      } else if (rest.starts_with('<') && NameLength(rest.substr(1, 4)) > 0) {
        prolog_.end = Position() + Extent::Of(text_.substr(0, at_));
        return std::move(prolog_);
      } else {
        return NoRoot(rest);
      }
    }
  }

  size_t offset() const { return at_; }

  // The error is that the text ended.
  bool incomplete() const { return incomplete_; }

 private:
  void SkipSpace() { at_ = EndOfSpace(text_, at_); }

  absl::Status Fail(std::string_view complaint) const {
    return BadData(PlaceAfter(text_.substr(0, at_), input_.name), ": ",
                   complaint);
  }

  absl::Status NoRoot(std::string_view rest) {
    incomplete_ = std::string_view("<!--").starts_with(rest);
    if (text_.empty()) return Fail("the input is empty");
    if (rest.empty()) return Fail("the input has no root element");
    return Fail(rest[0] == '<' ? "expected the start tag of the root element"
                               : "there is text before the root element; is "
                                 "this XML?");
  }

  absl::Status Take(const Scanned& scanned) {
    at_ += scanned.length;
    incomplete_ = scanned.incomplete;
    return scanned.error == nullptr ? absl::OkStatus() : Fail(scanned.error);
  }

  // An error if the options are strict, else a warning.
  absl::Status Tolerate(std::string_view complaint) {
    if (options_.strict) return Fail(complaint);
    prolog_.warnings.emplace_back(complaint);
    return absl::OkStatus();
  }

  absl::Status Declaration(const Encoding& encoding) {
    SkipSpace();
    const XmlDeclaration declared =
        ScanXmlDeclaration(text_.substr(at_), false);
    if (declared.scanned.error != nullptr) return Take(declared.scanned);
    if (text_.size() - at_ < sizeof("<?xml") &&
        std::string_view("<?xml").starts_with(text_.substr(at_))) {
      absl::Status status = NoRoot(text_.substr(at_));
      incomplete_ = true;
      return status;
    }

    if (declared.scanned.length > 0 && at_ > 0) {
      XYLEM_RETURN_IF_ERROR(
          Tolerate("there is white space before the XML declaration"));
    }
    const std::string contradiction = encoding.Contradiction(declared.encoding);
    if (!contradiction.empty()) XYLEM_RETURN_IF_ERROR(Tolerate(contradiction));

    prolog_.dtd = std::make_unique<Dtd>(
        Dtd::Settings{options_.load_external, options_.strict, input_.directory,
                      std::string(declared.version), declared.standalone});
    prolog_.dtd->Earn(text_.size());
    return Take(declared.scanned);
  }

  absl::Status Node(const Scanned& scanned) {
    prolog_.nodes.push_back(
        {std::string(scanned.name), std::string(scanned.content)});
    return Take(scanned);
  }

  absl::Status Doctype() {
    const DtdParser::Result result =
        DtdParser::ReadDoctype(*prolog_.dtd, text_, at_, input_.name);
    incomplete_ = result.incomplete;
    XYLEM_RETURN_IF_ERROR(result.status);
    prolog_.doctype = text_.substr(at_, result.end - at_);
    at_ = result.end;
    return absl::OkStatus();
  }

  std::string_view text_;
  const InputInfo& input_;
  const ReaderOptions& options_;
  Prolog prolog_;
  size_t at_ = 0;
  bool incomplete_ = false;
};

}  // namespace

absl::StatusOr<Prolog> ReadProlog(Chunker& chunker, const InputInfo& input,
                                  const Encoding& encoding,
                                  const ReaderOptions& options, Chunk& chunk) {
  for (size_t wanted = kFirstLook;;) {
    while (chunk.size() < wanted && !chunk.last) {
      const size_t start = chunk.size();
      chunker.AppendTo(chunk);
      chunk.Resize(start + NormalizeLineEnds(chunk.data() + start,
                                             chunk.size() - start));
      if (chunk.stalled) break;
    }
    const bool all = chunk.last && chunk.size() <= wanted;
    std::string_view text = chunk.text().substr(0, wanted);
    if (!all) text = text.substr(0, WholeCharactersLength(text));
    const std::string_view valid = text.substr(0, XmlTextLength(text));

    PrologParser parser(valid, input, options);
    absl::StatusOr<Prolog> prolog = parser.Parse(encoding);
    if (prolog.ok()) chunk.RemovePrefix(parser.offset());
    if (prolog.ok() || !parser.incomplete()) return prolog;

    const std::string end = PlaceAfter(valid, input.name);
    if (valid.size() < text.size()) {
      return At(end, BadCharacter(text.substr(valid.size())));
    }
    if (all) return chunk.cut_by.ok() ? prolog.status() : At(end, chunk.cut_by);
    if (chunk.size() < wanted) continue;
    if (wanted == kMaxMarkupBytes) {
      return OverLimit(end, ": the prolog is longer than the limit of ",
                       kMaxMarkupBytes, " bytes");
    }
    wanted = std::min(4 * wanted, kMaxMarkupBytes);
  }
}

}  // namespace xylem
