// Ours: reading without the table. The raw events are written as XML again,
// without our markup and with blocks inflated, and a second reader parses that.

#include "compress/sequential_scanner.h"

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_split.h"
#include "compress/digest.h"
#include "compress/own_markup.h"
#include "compress/structure_table.h"
#include "xmlcore/analysis/path_automaton.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/stored_xml.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem::compress {
namespace {

class EventScanner final : public Scanner,
                           public std::enable_shared_from_this<EventScanner> {
 public:
  EventScanner(std::unique_ptr<Reader> raw, ScanOptions options)
      : raw_(std::move(raw)), options_(std::move(options)) {}

  // Comments and processing instructions before the root are copied.
  absl::Status ReadHead() {
    std::span<const Event> root;
    for (;;) {
      XYLEM_ASSIGN_OR_RETURN(root, raw_->Next());
      if (root.empty()) return Damaged("it has no root element");
      if (root.front().kind() == EventKind::kStart) break;
      for (const Event& event : root)
        prolog_.push_back(Event::Of(
            event.kind(), prolog_text_.Copy(event.text()), event.name()));
    }
    if (!prolog_.empty()) head_.emplace_back(prolog_);
    head_.push_back(root);
    const std::span<const Event> attached = TakeEvent(root);
    for (const Event& event : attached) {
      const Name& name = names()[event.name()];
      if (name.uri.starts_with(kNamespace) && name.local == kFormatAttribute &&
          name.uri.size() > uri_.size())
        uri_ = name.uri;
    }
    if (uri_.empty())
      return Damaged("its root element does not say how it was compressed");

    uint64_t version = 0;
    if (!absl::SimpleAtoi(Own(attached, kFormatAttribute), &version))
      return Damaged("its format has no number");
    if (version > kFormatVersion) {
      return absl::FailedPreconditionError(Cat(
          input().name,
          ": the file has a newer format than this version of Xylem can read"));
    }

    is_nested_ = !Own(attached, kNestedAttribute).empty();
    recorded_digest_ = Own(attached, kDigestAttribute);
    const std::vector<std::string> ids =
        absl::StrSplit(Own(attached, kIdsAttribute), ' ');
    for (size_t i = 0; i + 1 < ids.size(); i += 2)
      id_attributes_.emplace(ids[i], ids[i + 1]);
    for (const NamespaceBinding& binding : raw_->root_declarations()) {
      if (binding.uri != uri_) root_declarations_.push_back(binding);
    }
    return absl::OkStatus();
  }

  bool is_nested() const override { return is_nested_; }
  const NameTable& names() const override { return *raw_->names(); }
  std::span<const NamespaceBinding> root_declarations() const override {
    return root_declarations_;
  }
  const InputInfo& input() const override { return raw_->input(); }

  absl::StatusOr<std::unique_ptr<Reader>> Read(
      std::optional<PathPattern> pattern) override {
    if (digest_.has_value()) {
      return absl::FailedPreconditionError(
          Cat(input().name,
              ": the input has been read; announce all queries with Prepare"));
    }
    digest_.emplace(*raw_, uri_);
    pattern_ = std::move(pattern);
    if (pattern_.has_value()) automaton_.emplace(*pattern_, names());
    xml_.writer().Raw(raw_->doctype());

    // One thread, so that warnings come on the caller's.
    const auto info = NewInputInfo(input().name, 0);
    return ReadStoredXml(
        [self = shared_from_this()] { return self->NextPiece(); }, info,
        id_attributes_, {.threads = 1});
  }

 private:
  struct OpenBlock {
    std::string id;
    size_t depth = 0;
    bool is_needed = false;
    std::string payload;
    std::vector<Hotspot> hotspots;
    size_t next_hotspot = 0;
    size_t hotspot_depth = 0;  // Of the one that is open; or 0.
  };

  absl::Status Damaged(std::string_view how) const {
    return BadData(
        input().name,
        ": this compressed file is damaged, or has been edited: ", how);
  }

  std::string Own(std::span<const Event> attached,
                  std::string_view local) const {
    for (const Event& event : attached) {
      const Name& name = names()[event.name()];
      if (name.uri == uri_ && name.local == local)
        return std::string(event.text());
    }
    return "";
  }

  absl::StatusOr<std::string_view> NextPiece() {
    piece_.clear();
    while (piece_.empty() && !ended_) {
      XYLEM_ASSIGN_OR_RETURN(
          const std::span<const Event> batch,
          next_head_ < head_.size() ? head_[next_head_++] : raw_->Next());
      digest_->Add(batch);
      XYLEM_RETURN_IF_ERROR(batch.empty() ? Finish() : Rewrite(batch));
      piece_.swap(xml_.text());
    }
    return std::string_view(piece_);
  }

  absl::Status Finish() {
    ended_ = true;
    const std::string digest = digest_->Finish();
    if (options_.checks_table && !IsWholeTable(table_))
      return Damaged("its structure table is not whole");
    if (digest == recorded_digest_) return absl::OkStatus();
    if (options_.exact ||
        !recorded_digest_.ends_with(digest.substr(Digest::kHashDigits))) {
      return Damaged("the readable part is not what was written");
    }
    if (options_.reader.warn) {
      options_.reader.warn(
          Cat(input().name,
              ": a tool has reformatted this compressed file; outside the "
              "blocks, white space is as the tool left it"));
    }
    return absl::OkStatus();
  }

  absl::Status Rewrite(std::span<const Event> batch) {
    while (!batch.empty()) {
      const Event& event = batch.front();
      const std::span<const Event> attached = TakeEvent(batch);
      if (event.is_tag() || event.kind() == EventKind::kText)
        Text(event.text());
      if (event.kind() == EventKind::kStart) {
        XYLEM_RETURN_IF_ERROR(Start(event, attached));
      } else if (event.kind() == EventKind::kEnd) {
        XYLEM_RETURN_IF_ERROR(End(event));
      } else if (states_.size() == 1 && IsOwnInstruction(event, uri_)) {
        if (options_.checks_table &&
            names()[event.name()].local == kTableTarget)
          table_.emplace_back(TrimSpace(event.text().substr(uri_.size())));
      } else if (event.kind() != EventKind::kText) {
        WriteEvent(event, names(), writer());
      }
    }
    return absl::OkStatus();
  }

  XmlWriter& writer() {
    return block_.has_value() ? skeleton_.writer() : xml_.writer();
  }

  void Text(std::string_view text) {
    if (!block_.has_value() || block_->hotspot_depth != 0) {
      writer().Text(text);
    } else if (states_.size() == block_->depth && block_->is_needed) {
      block_->payload += text;
    }
  }

  absl::Status Start(const Event& event, std::span<const Event> attached) {
    const bool is_wrapper = names()[event.name()].uri == uri_;
    PathAutomaton::State state = states_.back();
    if (automaton_.has_value() && !is_wrapper)
      state = automaton_->Next(state, NodeKind::kElement, event.name()).state;
    states_.push_back(state);
    if (block_.has_value()) NoteHotspot();

    if (!is_wrapper) {
      WriteEvent(event, names(), writer());
      for (const Event& one : attached) {
        const std::string_view uri = one.kind() == EventKind::kNamespace
                                         ? one.text()
                                         : names()[one.name()].uri;
        if (uri != uri_) WriteEvent(one, names(), writer());
      }
    }
    std::string id = Own(attached, kIdAttribute);
    return id.empty() ? absl::OkStatus()
                      : StartBlock(std::move(id), Own(attached, kHotAttribute));
  }

  absl::Status StartBlock(std::string id, const std::string& places) {
    if (block_.has_value())
      return Damaged(Cat("block ", Quoted(id), " is inside another"));
    xml_.Settle();
    OpenBlock& block = block_.emplace(OpenBlock());
    block.id = std::move(id);
    block.depth = states_.size();
    block.is_needed =
        !automaton_.has_value() || automaton_->LeadsAnywhere(states_.back());
    for (const absl::string_view place :
         absl::StrSplit(places, ' ', absl::SkipEmpty())) {
      const std::pair<absl::string_view, absl::string_view> numbers =
          absl::StrSplit(place, '/');
      Hotspot& hotspot = block.hotspots.emplace_back();
      if (absl::SimpleAtoi(numbers.first, &hotspot.at) &&
          absl::SimpleAtoi(numbers.second, &hotspot.depth))
        continue;
      return Damaged(
          Cat("block ", Quoted(block.id), " has a bad list of hotspots"));
    }
    return absl::OkStatus();
  }

  // All that comes before a hotspot in the skeleton, and after the last, is
  // less deep.
  void NoteHotspot() {
    OpenBlock& block = *block_;
    if (block.hotspot_depth != 0 || block.next_hotspot == block.hotspots.size())
      return;
    Hotspot& hotspot = block.hotspots[block.next_hotspot];
    if (states_.size() - block.depth != hotspot.depth) return;
    hotspot.begin = skeleton_.Settle();
    block.hotspot_depth = states_.size();
  }

  absl::Status End(const Event& event) {
    if (block_.has_value() && states_.size() == block_->depth)
      XYLEM_RETURN_IF_ERROR(EndBlock());
    if (names()[event.name()].uri != uri_) WriteEvent(event, names(), writer());
    if (block_.has_value() && states_.size() == block_->hotspot_depth) {
      Hotspot& hotspot = block_->hotspots[block_->next_hotspot++];
      hotspot.size = skeleton_.size() - hotspot.begin;
      block_->hotspot_depth = 0;
    }
    states_.pop_back();
    return absl::OkStatus();
  }

  absl::Status EndBlock() {
    const OpenBlock block = *std::exchange(block_, std::nullopt);
    const std::string skeleton = std::exchange(skeleton_.text(), {});
    if (!block.is_needed) return absl::OkStatus();
    return At(Cat(input().name, ": block ", Quoted(block.id)),
              InflateBlock({block.payload, skeleton, block.hotspots},
                           xml_.text(), *options_.inflations));
  }

  const std::unique_ptr<Reader> raw_;
  const ScanOptions options_;
  std::vector<std::span<const Event>> head_;
  size_t next_head_ = 0;
  std::vector<Event> prolog_;
  Arena prolog_text_;
  std::string uri_;
  bool is_nested_ = false;
  std::string recorded_digest_;
  IdAttributes id_attributes_;
  std::vector<NamespaceBinding> root_declarations_;

  std::optional<PathPattern> pattern_;
  std::optional<PathAutomaton> automaton_;
  std::vector<PathAutomaton::State> states_ = {PathAutomaton::kStart};
  std::optional<Digest> digest_;
  std::optional<OpenBlock> block_;
  XmlBuffer skeleton_;
  XmlBuffer xml_;
  std::string piece_;
  std::vector<std::string> table_;
  bool ended_ = false;
};

}  // namespace

bool DeclaresCompression(const Reader& reader) {
  return std::ranges::any_of(
      reader.root_declarations(), [&](const NamespaceBinding& binding) {
        return binding.uri.starts_with(kNamespace) &&
               reader.names()->Find(kDigestAttribute, binding.uri).has_value();
      });
}

absl::StatusOr<std::shared_ptr<Scanner>> Scanner::Open(
    std::unique_ptr<Reader> raw, ScanOptions options) {
  auto scanner =
      std::make_shared<EventScanner>(std::move(raw), std::move(options));
  XYLEM_RETURN_IF_ERROR(scanner->ReadHead());
  return scanner;
}

absl::StatusOr<std::unique_ptr<Reader>> InflateAll(std::unique_ptr<Reader> raw,
                                                   ScanOptions options) {
  XYLEM_ASSIGN_OR_RETURN(const auto scanner,
                         Scanner::Open(std::move(raw), std::move(options)));
  return scanner->Read(std::nullopt);
}

}  // namespace xylem::compress
