// Nakao, section 5.3.2. Runs of siblings and horizontal cuts are ours.
//
// The events of the document are numbered in order. Where an edge is cut, the
// child goes into its fragment inside
//
//   <x:sub o="its first event" p="its path">
//
// and its parent keeps <x:cut o="the same" p="the parent's path" n="events"/>.
// Neighbours that no query selects for themselves share one <x:run>, whose p is
// their parent's path.
//
// Each fragment stays in document order. So if something below a cut belongs to
// the parent's fragment again, its wrapper stands where the cut is, after an
// <x:cut> without n.

#include "partition/cutter.h"

#include <algorithm>
#include <deque>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "absl/container/flat_hash_set.h"
#include "absl/strings/str_join.h"
#include "partition/catalog.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/store/path_walk.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem::partition {
namespace {

constexpr uint32_t kNoFragment = std::numeric_limits<uint32_t>::max();

class Cutter {
 public:
  Cutter(const Reader& reader, const Plan& plan,
         const std::vector<uint64_t>& largest_subtree, const Options& options,
         FragmentWriter::Destination& destination)
      : names_(*reader.names()),
        catalog_(destination.catalog),
        summary_(catalog_.guide.summary),
        destination_(destination),
        waiting_(plan.fragments.size()) {
    uint64_t record_bytes = kNoLimit;
    for (uint32_t number = 0; number < plan.fragments.size(); ++number) {
      record_bytes = std::min(record_bytes,
                              fragments_
                                  .emplace_back(number, plan.fragments[number],
                                                options, destination)
                                  .record_bytes());
    }

    // A record is an outermost element of a path that repeats, unless it is too
    // large.
    for (PathId path = 0; path < summary_.size(); ++path) {
      const PathId parent = summary_[path].parent;
      const bool is_record = summary_[path].nodes > summary_[parent].nodes &&
                             largest_subtree[path] <= record_bytes;
      holds_records_.push_back(path == kRootPath ||
                               (holds_records_[parent] && !is_record));
    }
  }

  void Start(const StartTag& tag) {
    FragmentWriter& fragment =
        Enter(summary_[tag.path].parent, TagsOf(tag.path));
    fragment.parts().Add(tag);
    WriteStartTag(tag.name, tag.attached, names_, fragment.xml().writer());
    for (const Event& event : tag.attached) {
      if (event.kind() == EventKind::kNamespace && summary_[tag.path].depth > 1)
        scope_.push_back({tag.path, event.name(), std::string(event.text())});
    }
  }

  void End(PathId path) {
    if (InRun(path)) EndCut();
    FragmentWriter& fragment = fragments_[catalog_.FragmentOf(TagsOf(path))];
    fragment.parts().Add(TagsOf(path));
    fragment.xml().writer().EndElement(names_[summary_[path].name].qualified);
    while (!scope_.empty() && scope_.back().path == path) scope_.pop_back();
    ++order_;
    in_text_ = false;
    if (cuts_.back().top == path) EndCut();
  }

  void Text(PathId parent, std::string_view piece) {
    FragmentWriter& fragment =
        in_text_ ? fragments_[catalog_.FragmentOf(LeavesOf(parent))]
                 : Enter(parent, LeavesOf(parent));
    // A text node may be of any length.
    for (constexpr size_t kMostAtOnce = 256; !piece.empty(); in_text_ = true) {
      if (in_text_ && piece.size() > kMostAtOnce)
        AtBoundary(catalog_.FragmentOf(LeavesOf(parent)), parent, order_ - 1);
      const size_t size =
          piece.size() <= kMostAtOnce || !holds_records_[parent]
              ? piece.size()
              : WholeCharactersLength(piece.substr(0, kMostAtOnce));
      fragment.parts().Add(LeavesOf(parent));
      fragment.xml().writer().Text(piece.substr(0, size));
      piece.remove_prefix(size);
    }
  }

  void Aside(PathId parent, const Event& event) {
    FragmentWriter& fragment = Enter(parent, LeavesOf(parent));
    fragment.parts().Add(LeavesOf(parent));
    WriteEvent(event, names_, fragment.xml().writer());
  }

  absl::Status EndBatch() const { return destination_.status; }

  void Finish() {
    if (InRun(kRootPath)) EndCut();
    for (FragmentWriter& fragment : fragments_) fragment.Finish();
  }

 private:
  struct Cut {
    uint32_t fragment;
    uint64_t order;
    PathId holder;
    PathId top;  // kRootPath for a run.
    std::string declarations;
  };

  struct Binding {
    PathId path;
    NameId prefix;
    std::string uri;
  };

  uint32_t FragmentHolding(PathId path) const {
    return path == kRootPath ? kNoFragment : catalog_.FragmentOf(TagsOf(path));
  }

  bool InRun(PathId holder) const {
    return !cuts_.empty() && cuts_.back().top == kRootPath &&
           cuts_.back().holder == holder;
  }

  // Makes the fragment of `part` ready for the next child of `holder`.
  FragmentWriter& Enter(PathId holder, Part part) {
    const uint32_t fragment = catalog_.FragmentOf(part);
    const bool is_top =
        part == TagsOf(PathOf(part)) && catalog_.is_top[PathOf(part)] != 0;
    if (InRun(holder) && (is_top || cuts_.back().fragment != fragment))
      EndCut();

    if (fragment == FragmentHolding(holder) || InRun(holder)) {
      AtBoundary(fragment, holder, order_);
    } else {
      StartCut({fragment, order_, holder, is_top ? PathOf(part) : kRootPath,
                InheritedDeclarations()});
    }
    ++order_;
    in_text_ = false;
    return fragments_[fragment];
  }

  void StartCut(Cut cut) {
    if (cut.holder != kRootPath) {
      AtBoundary(FragmentHolding(cut.holder), cut.holder, order_);
      waiting_[FragmentHolding(cut.holder)] = cuts_.size();
    }
    if (const auto outer = std::exchange(waiting_[cut.fragment], std::nullopt))
      WritePlaceholder(cuts_[*outer], "");
    AtBoundary(cut.fragment, cut.holder, order_);
    fragments_[cut.fragment].xml().writer().Raw(OpeningTag(cut, ""));
    cuts_.push_back(std::move(cut));
  }

  void EndCut() {
    const Cut& cut = cuts_.back();
    fragments_[cut.fragment].xml().writer().Raw(ClosingTag(cut));
    if (cut.holder != kRootPath) {
      waiting_[FragmentHolding(cut.holder)].reset();
      WritePlaceholder(cut, Cat(" n=\"", order_ - cut.order, "\""));
    }
    cuts_.pop_back();
  }

  void WritePlaceholder(const Cut& cut, std::string_view length) {
    fragments_[FragmentHolding(cut.holder)].xml().writer().Raw(
        Cat("<", catalog_.prefix, ":", kCutElement, " o=\"", cut.order,
            "\" p=\"", cut.holder, "\"", length, "/>"));
  }

  std::string WrapperName(const Cut& cut) const {
    return Cat(catalog_.prefix, ":",
               cut.top == kRootPath ? kRunElement : kSubtreeElement);
  }

  std::string OpeningTag(const Cut& cut, std::string_view more) const {
    return Cat("<", WrapperName(cut), " o=\"", cut.order, "\" p=\"",
               cut.top == kRootPath ? cut.holder : cut.top, "\"", more,
               cut.declarations, ">");
  }

  std::string ClosingTag(const Cut& cut) const {
    return Cat("</", WrapperName(cut), ">");
  }

  // Those of the root element are on the root of each fragment.
  std::string InheritedDeclarations(PathId only_of = kRootPath) const {
    if (scope_.empty()) return "";
    std::vector<Event> events;
    absl::flat_hash_set<NameId> seen;
    for (auto binding = scope_.rbegin(); binding != scope_.rend(); ++binding) {
      if (only_of != kRootPath && binding->path != only_of) continue;
      if (seen.insert(binding->prefix).second)
        events.push_back(
            Event::Of(EventKind::kNamespace, binding->uri, binding->prefix));
    }
    return DeclarationsAsXml(events, names_);
  }

  // Directly inside `holder`, a stretch of `fragment` may end.
  void AtBoundary(uint32_t fragment, PathId holder, uint64_t order) {
    FragmentWriter& writer = fragments_[fragment];
    if (!writer.is_full()) return;
    if (!holds_records_[holder] &&
        std::ranges::find(cuts_, fragment, &Cut::fragment) != cuts_.end())
      return;
    writer.EndStretch(
        order, holder,
        writer.may_split() ? SeamAt(fragment, holder) : FragmentWriter::Seam());
  }

  FragmentWriter::Seam SeamAt(uint32_t fragment, PathId holder) const {
    FragmentWriter::Seam seam;
    std::vector<std::string> openings;
    auto cut = cuts_.rbegin();
    for (PathId path = holder;; path = summary_[path].parent) {
      for (; cut != cuts_.rend() && cut->holder == path; ++cut) {
        if (cut->fragment != fragment) continue;
        seam.closing += ClosingTag(*cut);
        openings.push_back(OpeningTag(*cut, " continued=\"yes\""));
      }
      if (path == kRootPath) break;
      if (FragmentHolding(path) != fragment) continue;
      const std::string_view name = names_[summary_[path].name].qualified;
      seam.closing += Cat("</", name, ">");
      openings.push_back(Cat("<", name, InheritedDeclarations(path), ">"));
    }
    seam.opening = absl::StrJoin(openings.rbegin(), openings.rend(), "");
    return seam;
  }

  const NameTable& names_;
  const Catalog& catalog_;
  const PathSummary& summary_;
  FragmentWriter::Destination& destination_;
  std::deque<FragmentWriter> fragments_;
  std::vector<bool> holds_records_;  // By path.

  uint64_t order_ = 0;
  bool in_text_ = false;
  std::vector<Cut> cuts_;  // The open ones.
  std::vector<Binding> scope_;

  // By fragment: the open cut of which it has no placeholder yet.
  std::vector<std::optional<size_t>> waiting_;
};

}  // namespace

absl::Status CutDocument(Reader& reader, const Plan& plan,
                         const std::vector<uint64_t>& largest_subtree,
                         const Options& options,
                         FragmentWriter::Destination& destination) {
  Cutter cutter(reader, plan, largest_subtree, options, destination);
  XYLEM_RETURN_IF_ERROR(
      WalkPathsAgain(reader, destination.catalog.guide, cutter));
  cutter.Finish();
  return destination.status;
}

}  // namespace xylem::partition
