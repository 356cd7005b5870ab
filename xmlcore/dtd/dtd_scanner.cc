#include "xmlcore/dtd/dtd_scanner.h"

#include <algorithm>
#include <filesystem>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/position.h"

namespace xylem {

DtdScanner::DtdScanner(Dtd& dtd, std::string_view text, size_t offset,
                       std::string name, bool external)
    : dtd_(dtd), name_(std::move(name)) {
  levels_.push_back({text, offset, name_, nullptr, external});
}

DtdScanner::~DtdScanner() {
  while (depth() > 1) Pop();
}

const DtdScanner::Level& DtdScanner::NearestFile() const {
  size_t i = depth() - 1;
  while (i > 0 && levels_[i].file.empty()) --i;
  return levels_[i];
}

void DtdScanner::Fail(const absl::Status& status) {
  if (!ok() || status.ok()) return;
  if (absl::IsPermissionDenied(status) && in_external()) {
    status_ = status;
    return;
  }

  // A token that the end of the text has cut has no '>' after it.
  incomplete_ |= depth() == 1 && rest().find('>') == std::string_view::npos;

  const Level& file = NearestFile();
  std::string place = PlaceAfter(file.text.substr(0, file.offset), file.file);
  if (&file != &levels_.back()) {
    place += Cat(": in ", levels_.back().entity->reference);
  }
  status_ =
      At(place,
         absl::IsPermissionDenied(status) ? BadData(status.message()) : status);
}

void DtdScanner::Fail(std::string_view complaint) { Fail(BadData(complaint)); }

std::string_view DtdScanner::rest() const {
  return ok() ? levels_.back().text.substr(offset()) : std::string_view();
}

void DtdScanner::Take(const Scanned& scanned) {
  if (!ok()) return;
  Advance(scanned.length);
  if (scanned.error == nullptr) return;
  incomplete_ = scanned.incomplete && depth() == 1;
  Fail(scanned.error);
}

bool DtdScanner::Accept(std::string_view literal) {
  if (!rest().starts_with(literal)) return false;
  Advance(literal.size());
  return true;
}

void DtdScanner::Expect(std::string_view literal) {
  if (!Accept(literal)) Fail(Cat("expected '", literal, "' in the DTD"));
}

void DtdScanner::SkipPlainSpace() { Advance(EndOfSpace(rest())); }

bool DtdScanner::SkipSpace() {
  for (bool skipped = false;; skipped = true) {
    const size_t before = offset();
    SkipPlainSpace();
    if (offset() != before) continue;
    if (!ok()) return skipped;

    if (rest().empty() && !holds_whole_declarations()) {
      Pop();
    } else if (rest().starts_with('%') && NameLength(rest().substr(1)) > 0) {
      RefuseReferenceInInternalSubset();
      Include(/*between_declarations=*/false);
    } else {
      return skipped;
    }
  }
}

void DtdScanner::ExpectSpace() {
  if (!SkipSpace()) Fail("expected white space in the DTD");
}

void DtdScanner::RefuseReferenceInInternalSubset() {
  if (in_external()) return;
  Fail(
      "in the internal subset, a parameter entity can only be used between "
      "declarations");
}

std::string_view DtdScanner::ExpectToken(size_t length, bool valid,
                                         std::string_view what) {
  const std::string_view token = rest().substr(0, length);
  if (valid) {
    Advance(length);
  } else {
    Fail(Cat("expected ", what, " in the DTD"));
  }
  return token;
}

std::string_view DtdScanner::ExpectQName() {
  const size_t length = NameLength(rest());
  return ExpectToken(length, IsQName(rest().substr(0, length)), "a name");
}

std::string_view DtdScanner::ExpectNcName() {
  const size_t length = NameLength(rest());
  return ExpectToken(length, IsNcName(rest().substr(0, length)),
                     "a name without ':'");
}

std::string_view DtdScanner::ExpectNmtoken() {
  const size_t length = NmtokenLength(rest());
  return ExpectToken(length, length > 0, "a name token");
}

std::string_view DtdScanner::AcceptWord(
    std::initializer_list<std::string_view> words) {
  const std::string_view word = rest().substr(0, NameLength(rest()));
  if (std::ranges::find(words, word) == words.end()) return "";
  Advance(word.size());
  return word;
}

std::string_view DtdScanner::ExpectLiteral() {
  const std::string_view text = rest();
  if (!text.starts_with('"') && !text.starts_with('\'')) {
    Fail("expected a quoted value in the DTD");
    return {};
  }
  const size_t close = text.find(text[0], 1);
  if (close == std::string_view::npos) {
    Take({0, "these quotes are never closed", true});
    return {};
  }
  Advance(close + 1);
  return text.substr(1, close - 1);
}

std::string DtdScanner::ExpectEntityValue() {
  const size_t start = offset() + 1;
  const size_t end = start + ExpectLiteral().size();
  if (!ok()) return "";
  levels_.back().offset = start;

  std::string value;
  const size_t home = depth();
  while (ok() && (depth() > home || offset() < end)) {
    const std::string_view text = rest().substr(
        0, depth() > home ? std::string_view::npos : end - offset());
    const size_t plain = std::min(text.find_first_of("&%"), text.size());
    if (text.empty()) {
      Pop();
    } else if (plain > 0) {
      value += text.substr(0, plain);
      Advance(plain);
    } else if (text[0] == '%') {
      RefuseReferenceInInternalSubset();
      Include(/*between_declarations=*/false);
    } else {
      // A general entity is left for when the value is used.
      const Scanned reference = ScanReference(rest());
      if (reference.character != 0) AppendUtf8(reference.character, value);
      if (reference.character == 0) value += text.substr(0, reference.length);
      Take(reference);
    }
    if (value.size() > kMaxMarkupBytes) {
      Fail(OverLimit("an entity is longer than the limit of ", kMaxMarkupBytes,
                     " bytes"));
    }
  }
  if (ok()) Advance(1);
  return value;
}

bool DtdScanner::Include(bool between_declarations) {
  if (!ok()) return false;
  const Scanned reference = ScanReference(rest());
  if (reference.error != nullptr) {
    Take(reference);
    return false;
  }
  dtd_.has_parameter_references_ = true;

  const auto found = dtd_.parameter_.find(ToAbsl(reference.name));
  if (found == dtd_.parameter_.end()) {
    const std::string complaint =
        Cat("the parameter entity %", reference.name, "; is not declared");
    if (dtd_.settings_.standalone) Fail(complaint);
    if (!ignoring_) dtd_.Warn(complaint);
    Take(reference);
    return false;
  }

  Entity& entity = found->second;
  const absl::Status loaded = dtd_.Load(entity);
  if (absl::IsPermissionDenied(loaded) && dtd_.settings_.load_external &&
      !in_external()) {
    dtd_.unread_ = std::string(loaded.message());
    dtd_.Warn(dtd_.unread_);
    ignoring_ = !dtd_.settings_.standalone;
    Take(reference);
    return false;
  }
  Fail(loaded);
  if (ok()) Fail(dtd_.Enter(entity));
  if (!ok()) return false;

  Take(reference);
  const ExternalText& text = entity.replacement;
  levels_.push_back({text.text, text.start, text.path, &entity,
                     in_external() || !text.path.empty(),
                     between_declarations});
  return true;
}

void DtdScanner::Pop() {
  dtd_.Leave(*levels_.back().entity);
  levels_.pop_back();
}

std::string DtdScanner::directory() const {
  if (!in_external()) return dtd_.settings_.directory;
  return std::filesystem::path(NearestFile().file).parent_path();
}

}  // namespace xylem
