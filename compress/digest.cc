// Ours: the digest of a compressed file.

#include "compress/digest.h"

#include <utility>

#include "absl/strings/str_format.h"
#include "compress/own_markup.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/checksum.h"

namespace xylem::compress {
namespace {

constexpr size_t kHashedAtOnce = size_t{16} << 10;

}  // namespace

void Digest::Hasher::Add(std::string_view bytes) {
  pending_ += bytes;
  Drain(kHashedAtOnce);
}

void Digest::Hasher::AddWithoutSpace(std::string_view text) {
  const size_t start = pending_.size();
  pending_.resize(start + text.size());
  char* out = pending_.data() + start;
  for (const char c : text) {
    *out = c;
    out += static_cast<uint8_t>(c) > ' ' ? 1 : 0;
  }
  pending_.resize(out - pending_.data());
  Drain(kHashedAtOnce);
}

uint64_t Digest::Hasher::Finish() {
  Drain(0);
  return XXH3_64bits_digest(&state_);
}

void Digest::Hasher::Drain(size_t least) {
  if (pending_.size() < least) return;
  XXH3_64bits_update(&state_, pending_.data(), pending_.size());
  pending_.clear();
}

Digest::Digest(const Reader& reader, std::string uri)
    : names_(*reader.names()), uri_(std::move(uri)) {
  exact_.Add(reader.doctype());
}

void Digest::Add(std::span<const Event> batch) {
  for (const Event& event : batch) {
    if (event.is_attached()) {
      AddAttached(event);
    } else if (event.kind() == EventKind::kText) {
      AddText(event.text());
    } else if (event.is_tag()) {
      AddText(event.text());
      const Name& name = names_[event.name()];
      AddMarkup(event, name.uri == uri_ ? name.local : name.qualified);
      if (event.kind() == EventKind::kEnd && depth_ == block_depth_)
        block_depth_ = 0;
      depth_ += event.depth_change();
      ++tags_;
    } else if (depth_ > 0 || !IsOwnInstruction(event, uri_)) {
      AddMarkup(event, names_[event.name()].qualified);
      AddText(event.text());
    }
  }
}

void Digest::AddText(std::string_view text) {
  if (text.empty() || (block_depth_ != 0 && depth_ == block_depth_)) return;
  exact_.Add(text);
  loose_.AddWithoutSpace(text);
}

// The kind is a control character, which no XML has.
void Digest::AddMarkup(const Event& event, std::string_view name) {
  const char kind = static_cast<char>(event.kind());
  for (Hasher* hasher : {&exact_, &loose_}) {
    hasher->Add({&kind, 1});
    hasher->Add(name);
  }
}

void Digest::AddAttached(const Event& event) {
  const Name& name = names_[event.name()];
  const bool is_ours = name.uri == uri_;
  if (is_ours && name.local == kDigestAttribute) return;
  if (is_ours && name.local == kIdAttribute) block_depth_ = depth_;
  exact_.Add(name.qualified);
  exact_.Add(event.text());

  if (event.kind() == EventKind::kAttribute) {
    attribute_sum_ += Checksum(
        event.text(), Checksum(is_ours ? name.local : name.qualified, tags_));
  } else if (event.size > 0 && event.text() != uri_ &&
             event.name() != kXmlPrefix) {
    bindings_.insert(Cat(name.qualified, "=", event.text()));
  }
}

std::string Digest::Finish() {
  for (const std::string& binding : bindings_) loose_.Add(binding);
  return absl::StrFormat("%016x%016x", exact_.Finish(),
                         loose_.Finish() + attribute_sum_);
}

}  // namespace xylem::compress
