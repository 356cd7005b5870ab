#include "xmlcore/reader/resolver.h"

#include <algorithm>
#include <utility>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

constexpr std::string_view kXmlnsNamespace = "http://www.w3.org/2000/xmlns/";

absl::Status CheckBinding(std::string_view prefix, std::string_view uri) {
  if (prefix == "xmlns" || uri == kXmlnsNamespace) {
    return BadData("the prefix 'xmlns' and its namespace cannot be declared");
  }
  if ((prefix == "xml") != (uri == kXmlNamespace)) {
    return BadData("the prefix 'xml' and the namespace ", kXmlNamespace,
                   " can only be bound to each other");
  }
  if (!prefix.empty() && uri.empty()) {
    return BadData("the prefix ", Quoted(prefix), " cannot have an empty URI");
  }
  return absl::OkStatus();
}

}  // namespace

Resolver::Resolver(const RawNames& raw_names, NameTable& names)
    : raw_names_(raw_names),
      names_(names),
      meanings_{Meaning{.label = 0}},
      stamps_(1) {
  open_.Reserve(2)[0] = 0;
  Bind(PrefixIdOf(""), UriIdOf(""));
  Bind(PrefixIdOf("xml"), UriIdOf(kXmlNamespace));
}

void Resolver::StartDocument(Dtd& dtd) {
  dtd_ = &dtd;
  Restart();
  names_.ForgetElements();
  for (PrefixId id = 0; id < prefixes_.size(); ++id)
    Bind(id, prefixes_[id].uri);
}

void Resolver::Restart() {
  for (; !shadowed_.empty(); shadowed_.pop_back())
    Bind(shadowed_.back().prefix, shadowed_.back().uri);
  depth_ = 0;
  serial_at_start_ = serial_;
}

Fault Resolver::Resolve(std::span<Token>& tokens) {
  meanings_.resize(raw_names_.size());
  memories_.resize(meanings_.size());
  open_.Reserve(std::min(depth_ + tokens.size(), kMaxElementDepth) + 2);

  for (size_t at = 0; at < tokens.size(); ++at) {
    if (depth_ == 0 && serial_ > serial_at_start_)
      return ResolveEpilog(tokens, at);
    at = ResolveCommon(tokens, at);
    if (at == tokens.size()) break;
    if (absl::Status status = ResolveCarefully(tokens, at); !status.ok()) {
      size_t tag = at;
      while (tag > 0 && IsAttributeToken(tokens[tag])) --tag;
      tokens = tokens.first(tag);
      return {std::move(status), at};
    }
  }
  return {};
}

// One loop for all kinds of token, whose branches are rarely taken.
size_t Resolver::ResolveCommon(std::span<Token> tokens, size_t at) {
  const Meaning* const meanings = meanings_.data();
  uint64_t* const stamps = stamps_.data();
  uint64_t serial = serial_;
  NameId* top = &open_[depth_];

  // Below this a scope ends, or the root element does.
  const NameId* const floor =
      &open_[shadowed_.empty() ? 1 : shadowed_.back().depth + 1];

  Token* token = &tokens[at];
  const Token* const end =
      token + std::min(tokens.size() - at, kMaxElementDepth - depth_);
  for (; token < end; ++token) {
    const NameId raw = token->name();
    const Meaning meaning = meanings[raw];
    const uint32_t label = meaning.label | (token->label & Token::kKindMask);
    const ptrdiff_t change = token->depth_change();
    const auto if_end = static_cast<uint32_t>(change >> 1);  // All ones, or 0.
    const uint64_t next_serial = serial + (meaning.stamp == 0 ? 1 : 0);
    if ((label & kNeedsCare) != 0 || ((*top ^ raw) & if_end) != 0 ||
        top + change < floor || stamps[meaning.stamp] == next_serial)
        [[unlikely]] {
      break;
    }
    stamps[meaning.stamp] = serial = next_serial;
    top[1] = raw;
    top += change;
    token->label = label;
  }
  serial_ = serial;
  depth_ = top - open_.data();
  return token - tokens.data();
}

absl::Status Resolver::ResolveCarefully(std::span<Token> tokens, size_t at) {
  Token& token = tokens[at];
  const NameId raw = token.name();
  EventKind kind = token.kind();
  if (kind == kMarkedTextToken) kind = EventKind::kText;
  if (kind == kDeclaringStartToken) {
    kind = EventKind::kStart;
    for (size_t i = at + 1; i < tokens.size() && IsAttributeToken(tokens[i]);
         ++i) {
      if (tokens[i].kind() != EventKind::kNamespace) continue;
      XYLEM_RETURN_IF_ERROR(Declare(tokens[i]));
    }
  }
  if (kind == EventKind::kEnd && open_[depth_] != raw) {
    return BadData("found ", TagOf(raw, "/"), " where ",
                   TagOf(open_[depth_], "/"), " was expected");
  }
  if (meanings_[raw].label == kNeedsCare) {
    XYLEM_RETURN_IF_ERROR(Refresh(raw));
  }

  const Meaning meaning = meanings_[raw];
  if (meaning.stamp == 0) ++serial_;
  if (std::exchange(stamps_[meaning.stamp], serial_) == serial_) {
    return BadData("the element ", TagOf(open_[depth_]), " has the attribute ",
                   Quoted(raw_names_[raw].text), " twice");
  }
  if (kind == EventKind::kStart) {
    if (depth_ == kMaxElementDepth) {
      return OverLimit("elements are nested deeper than the limit of ",
                       kMaxElementDepth);
    }
    open_[++depth_] = raw;
  } else if (kind == EventKind::kEnd) {
    for (--depth_; !shadowed_.empty() && shadowed_.back().depth == depth_;
         shadowed_.pop_back()) {
      Bind(shadowed_.back().prefix, shadowed_.back().uri);
    }
  }
  token.label = meaning.label | Event::Label(kind);
  return absl::OkStatus();
}

Fault Resolver::ResolveEpilog(std::span<Token>& events, size_t at) {
  const std::span<Token> tokens = std::exchange(events, events.first(at));
  for (; at < tokens.size(); ++at) {
    Token& token = tokens[at];
    const EventKind kind = token.kind();
    if (kind == EventKind::kComment ||
        kind == EventKind::kProcessingInstruction) {
      if (absl::Status status = ResolveCarefully(tokens, at); !status.ok()) {
        return {std::move(status), at};
      }
      events = tokens.first(events.size() + 1);
      events.back() = token;
      continue;
    }

    const size_t ink = token.text().find_first_not_of(kSpaces);
    if (ink != std::string_view::npos || kind == kMarkedTextToken) {
      token =
          Token::Of(EventKind::kText,
                    token.text().substr(kind == kMarkedTextToken ? 0 : ink));
      return {BadData("there is text after the root element"), at};
    }
    if (kind == EventKind::kEnd) {
      return {BadData(TagOf(token.name(), "/"), " has no start tag"), at};
    }
    if (kind != EventKind::kText) {
      return {BadData(TagOf(token.name()),
                      " is a second root element; a document has just one"),
              at};
    }
  }
  return {};
}

absl::Status Resolver::Finish() const {
  if (depth_ == 0) return absl::OkStatus();
  return BadData("the input ends before ", TagOf(open_[depth_], "/"));
}

absl::Status Resolver::Declare(const Token& declaration) {
  const std::string_view prefix =
      *DeclaredPrefix(raw_names_[declaration.name()].text);
  XYLEM_RETURN_IF_ERROR(CheckBinding(prefix, declaration.text()));

  const PrefixId id = PrefixIdOf(prefix);
  const UriId uri = UriIdOf(declaration.text());
  if (prefixes_[id].uri != uri) {
    shadowed_.push_back({depth_, id, prefixes_[id].uri});
    Bind(id, uri);
  }
  return absl::OkStatus();
}

void Resolver::Bind(PrefixId prefix, UriId uri) {
  prefixes_[prefix].uri = uri;
  for (const NameId user : prefixes_[prefix].users) meanings_[user] = {};
  prefixes_[prefix].users.clear();
}

absl::Status Resolver::Refresh(NameId raw_name) {
  const Memory& memory = memories_[raw_name];
  const bool holds = memory.meaning.label != kNeedsCare &&
                     (memory.prefix == kNoPrefix ||
                      prefixes_[memory.prefix].uri == memory.uri);
  if (!holds) XYLEM_RETURN_IF_ERROR(Learn(raw_name));

  if (memory.prefix != kNoPrefix)
    prefixes_[memory.prefix].users.push_back(raw_name);
  if (memory.is_element)
    names_.NoteElement(memory.meaning.label >> Event::kKindBits);
  meanings_[raw_name] = memory.meaning;
  return absl::OkStatus();
}

absl::Status Resolver::Learn(NameId raw_name) {
  const auto [text, kind] = raw_names_[raw_name];
  const bool declares = kind == EventKind::kNamespace;
  const size_t colon = text.find(':');
  Memory memory = {.meaning = {}, .is_element = kind == EventKind::kStart};
  if (!declares && (colon != std::string_view::npos || memory.is_element)) {
    memory.prefix =
        PrefixIdOf(text.substr(0, colon == std::string_view::npos ? 0 : colon));
    memory.uri = prefixes_[memory.prefix].uri;
    if (memory.uri == kUnbound) {
      XYLEM_RETURN_IF_ERROR(dtd_->UndeclaredPrefix(text));
      memory.uri = 0;
    }
  }

  const NameId name =
      names_.Intern(declares ? *DeclaredPrefix(text) : text, uris_[memory.uri]);
  if (names_.size() > kMaxDistinctNames) return TooManyNames();
  memory.meaning = {name << Event::kKindBits};
  if (declares || kind == EventKind::kAttribute) {
    memory.meaning.stamp = 2 * names_.Expanded(name) + (declares ? 1 : 2);
    stamps_.resize(2 * names_.size() + 1);
  }
  memories_[raw_name] = memory;
  return absl::OkStatus();
}

Resolver::PrefixId Resolver::PrefixIdOf(std::string_view prefix) {
  // Prefixes point into raw names, which stay in place.
  const auto [entry, is_new] =
      prefix_ids_.try_emplace(prefix, prefixes_.size());
  if (is_new) prefixes_.emplace_back();
  return entry->second;
}

Resolver::UriId Resolver::UriIdOf(std::string_view uri) {
  const auto known = uri_ids_.find(uri);
  if (known != uri_ids_.end()) return known->second;
  uris_.push_back(strings_.Copy(uri));
  return uri_ids_[uris_.back()] = uris_.size() - 1;
}

std::string Resolver::TagOf(NameId raw_name, std::string_view slash) const {
  const std::string name = Quoted(raw_names_[raw_name].text);
  return Cat("<", slash, name.substr(1, name.size() - 2), ">");
}

}  // namespace xylem
