// Ours: where stretches end.
//
// An element that is too large for one stretch, or in a cold subtree for one
// block, becomes a frame: each of its tags is a stretch. Between frames' tags,
// siblings gather in runs. Below a cold frame a whole run is one block; below
// any other, each cold element in the run holds a block of its own content.
// So memory holds a few runs, whatever the size of the document.

#include "compress/stretch_drafter.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "compress/structure_table.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/store/part_list.h"
#include "xmlcore/store/path_walk.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::compress {
namespace {

// Asks a sorted list about ascending numbers.
class Membership {
 public:
  explicit Membership(std::span<const uint64_t> sorted) : rest_(sorted) {}

  bool operator()(uint64_t number) {
    while (!rest_.empty() && rest_.front() < number) rest_ = rest_.subspan(1);
    return !rest_.empty() && rest_.front() == number;
  }

 private:
  std::span<const uint64_t> rest_;
};

class Drafter {
 public:
  Drafter(const Reader& reader, const Selection& selection,
          const Options& options, const std::string& root_attributes,
          const std::function<void()>& on_root_attributes,
          StretchWriter& writer)
      : names_(*reader.names()),
        summary_(selection.guide.summary),
        options_(options),
        root_attributes_(root_attributes),
        on_root_attributes_(on_root_attributes),
        writer_(writer),
        is_cold_(selection.cold),
        is_hotspot_(selection.hotspots),
        over_stretch_(selection.over_stretch),
        over_block_(selection.over_block),
        run_parts_(summary_),
        block_parts_(summary_) {}

  void Start(const StartTag& tag) {
    const uint64_t number = elements_++;
    const bool is_hotspot = is_hotspot_(number);
    const bool is_cold =
        is_cold_(number) || (frames_.back().is_cold && !is_hotspot);
    const bool is_large =
        is_cold || is_hotspot ? over_block_(number) : over_stretch_(number);
    if (inner_.empty() && (is_large || number == 0))
      return StartFrame(tag, is_cold);

    BeforeChild();
    if (is_hotspot && InBlock()) StartHotspot();
    run_parts_.Add(tag);
    if (InBlock()) block_parts_.Add(tag);
    WriteStartTag(tag.name, tag.attached, names_, xml_.writer());
    inner_.push_back(
        {tag.name, InBlock() ? DeclarationsAsXml(tag.attached, names_) : ""});
    if (is_cold && !cold_.has_value()) StartBlock();
  }

  void End(PathId path) {
    if (inner_.empty()) return EndFrame(path);

    if (cold_.has_value() && inner_.size() == block_depth_) EndBlock();
    const std::string_view name = names_[inner_.back().name].qualified;
    xml_.writer().EndElement(name);
    if (inner_.back().in_skeleton) cold_->skeleton += Cat("</", name, ">");
    if (inner_.size() == hotspot_depth_) EndHotspot();
    inner_.pop_back();
  }

  void Text(PathId parent, std::string_view piece) {
    // Directly in a frame, text may be of any length.
    const size_t most = inner_.empty()
                            ? std::max<size_t>(RunBytes(), kMaxUtf8Length)
                            : piece.size();
    while (!piece.empty()) {
      const size_t size = piece.size() <= most
                              ? piece.size()
                              : WholeCharactersLength(piece.substr(0, most));
      BeforeLeaf(parent);
      xml_.writer().Text(piece.substr(0, size));
      piece.remove_prefix(size);
    }
  }

  void Aside(PathId parent, const Event& event) {
    BeforeLeaf(parent);
    WriteEvent(event, names_, xml_.writer());
    if (parent == kRootPath) xml_.writer().Raw("\n");
  }

  absl::Status EndBatch() const { return writer_.status(); }

  void EndRun() {
    if (xml_.size() == 0) return;
    if (frames_.back().is_cold) {
      EndBlock();
      if (xml_.size() <= options_.small_bytes) run_.cold.clear();
    }
    Submit(frames_.back().is_cold ? Stretch::Kind::kBlock : Stretch::Kind::kRun,
           run_parts_.Take());
  }

 private:
  struct Frame {
    bool is_cold = false;
  };

  // An open element inside the run.
  struct Inner {
    NameId name;
    std::string declarations;
    bool in_skeleton = false;
  };

  bool InBlock() const { return cold_.has_value() && hotspot_depth_ == 0; }
  uint64_t RunBytes() const {
    return frames_.back().is_cold ? options_.block_bytes
                                  : options_.stretch_bytes;
  }

  void Submit(Stretch::Kind kind, std::vector<Part> parts) {
    run_.kind = kind;
    run_.xml = std::exchange(xml_.text(), {});
    run_.parts = std::move(parts);
    writer_.Add(std::exchange(run_, {}));
  }

  void StartFrame(const StartTag& tag, bool is_cold) {
    EndRun();
    WriteStartTag(tag.name, tag.attached, names_, xml_.writer());
    if (frames_.size() == 1) {
      Submit(Stretch::Kind::kFrame, {TagsOf(tag.path)});
      on_root_attributes_();
      writer_.Add({Stretch::Kind::kOwn, root_attributes_, {}, {}});
    }
    xml_.Settle();
    Submit(Stretch::Kind::kFrame, {TagsOf(tag.path)});
    frames_.push_back({is_cold});
  }

  void EndFrame(PathId path) {
    EndRun();
    frames_.pop_back();
    xml_.writer().EndElement(names_[summary_[path].name].qualified);
    if (frames_.size() == 1) xml_.writer().Raw("\n");
    Submit(Stretch::Kind::kFrame, {TagsOf(path)});
  }

  void BeforeChild() {
    if (!inner_.empty()) return;
    if (xml_.size() >= RunBytes()) EndRun();
    if (frames_.back().is_cold && !cold_.has_value()) StartBlock();
  }

  void BeforeLeaf(PathId parent) {
    BeforeChild();
    run_parts_.Add(LeavesOf(parent));
    if (InBlock()) block_parts_.Add(LeavesOf(parent));
  }

  void StartBlock() {
    cold_.emplace().begin = xml_.Settle();
    block_depth_ = inner_.size();
    hotspot_bytes_ = 0;
  }

  void EndBlock() {
    cold_->end = xml_.size();
    cold_->parts = block_parts_.Take();
    run_.cold.push_back(*std::exchange(cold_, std::nullopt));
  }

  void StartHotspot() {
    size_t first = inner_.size();
    while (first > block_depth_ && !inner_[first - 1].in_skeleton) --first;
    for (Inner& ancestor : std::span(inner_).subspan(first)) {
      cold_->skeleton +=
          Cat("<", names_[ancestor.name].qualified, ancestor.declarations, ">");
      ancestor.in_skeleton = true;
    }

    hotspot_begin_ = xml_.Settle();
    hotspot_depth_ = inner_.size() + 1;
  }

  void EndHotspot() {
    const size_t size = xml_.size() - hotspot_begin_;
    cold_->hotspots.push_back({hotspot_begin_ - cold_->begin - hotspot_bytes_,
                               cold_->skeleton.size(), size,
                               hotspot_depth_ - block_depth_});
    cold_->skeleton.append(xml_.text(), hotspot_begin_);
    hotspot_bytes_ += size;
    hotspot_depth_ = 0;
  }

  const NameTable& names_;
  const PathSummary& summary_;
  const Options& options_;
  const std::string& root_attributes_;
  const std::function<void()>& on_root_attributes_;
  StretchWriter& writer_;
  Membership is_cold_;
  Membership is_hotspot_;
  Membership over_stretch_;
  Membership over_block_;
  uint64_t elements_ = 0;
  std::vector<Frame> frames_ = {
      Frame()};  // The first stands for the root node.

  XmlBuffer xml_;
  Draft run_;
  PartList run_parts_;
  std::vector<Inner> inner_;

  // The block that is open, and the hotspot in that; depths count in inner_.
  std::optional<Draft::Cold> cold_;
  PartList block_parts_;
  size_t block_depth_ = 0;
  size_t hotspot_bytes_ = 0;
  size_t hotspot_depth_ = 0;
  size_t hotspot_begin_ = 0;
};

}  // namespace

absl::Status DraftDocument(Reader& reader, const Selection& selection,
                           const Options& options,
                           const std::string& root_attributes,
                           const std::function<void()>& on_root_attributes,
                           StretchWriter& writer) {
  Drafter drafter(reader, selection, options, root_attributes,
                  on_root_attributes, writer);
  XYLEM_RETURN_IF_ERROR(WalkPathsAgain(reader, selection.guide, drafter));
  drafter.EndRun();
  writer.Flush();
  return absl::OkStatus();
}

}  // namespace xylem::compress
