// Ours: from merged segments to a document, or straight to results.

#include "partition/stream_integration.h"

#include <algorithm>
#include <span>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "partition/census.h"
#include "partition/fragment_reader.h"
#include "partition/segment_merger.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/store/path_table.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::partition {
namespace {

constexpr size_t kPieceBytes = size_t{64} << 10;

// Adds each path whose declarations vary, and are in force in what is read.
bool AddDeclaringPaths(const Catalog& catalog, ReadingPlan& plan) {
  const PathSummary& summary = catalog.guide.summary;
  if (std::ranges::none_of(catalog.declarations, &Declarations::vary))
    return false;

  std::vector<size_t> read_before(plan.stretches.size() + 1);
  for (size_t i = 0; i < plan.stretches.size(); ++i)
    read_before[i + 1] = read_before[i] + plan.stretches[i];
  std::vector<uint8_t> present(plan.parts.size());
  for (Part part = 0; part < present.size(); ++part) {
    present[part] = std::ranges::any_of(
        catalog.table.RunsOf(part), [&](PathTable::Run run) {
          return read_before[run.end] > read_before[run.begin];
        });
  }

  bool added = false;
  const std::vector<uint8_t> leading = PathsLeadingTo(present, summary);
  for (PathId path = 0; path < summary.size(); ++path) {
    if (leading[path] != 0 && catalog.declarations[path].vary)
      added |= std::exchange(plan.parts[TagsOf(path)], 1) == 0;
  }
  return added;
}

void ExtendToFragments(const Catalog& catalog,
                       std::vector<uint8_t>& stretches) {
  std::vector<uint8_t> fragments(catalog.descriptions.size());
  const auto fragment_of = [&](size_t stretch) {
    return catalog.files[catalog.stretches[stretch].file].fragment;
  };
  for (size_t i = 0; i < stretches.size(); ++i)
    fragments[fragment_of(i)] |= stretches[i];
  for (size_t i = 0; i < stretches.size(); ++i)
    stretches[i] = fragments[fragment_of(i)];
}

class Integrator {
 public:
  Integrator(const Catalog& catalog, const ReadingPlan& plan, int threads,
             std::shared_ptr<InputInfo> info)
      : catalog_(catalog),
        summary_(catalog.guide.summary),
        matters_(PathsLeadingTo(plan.parts, summary_)),
        merger_(catalog, plan.stretches, plan.slice, threads, std::move(info)) {
  }

  absl::StatusOr<std::string_view> Next() {
    piece_ = std::exchange(started_, true) ? "" : catalog_.guide.doctype;
    while (piece_.size() < kPieceBytes && !ended_) {
      XYLEM_ASSIGN_OR_RETURN(const std::span<const Segment> segments,
                             merger_.Next());
      for (const Segment& segment : segments) Add(segment);
      if (!segments.empty()) continue;
      if (!has_root_) GoTo(1);
      GoTo(kRootPath);
      ended_ = true;
    }
    return std::string_view(piece_);
  }

 private:
  void Add(const Segment& segment) {
    if (segment.starts != kRootPath && matters_[segment.starts] == 0) return;
    if (segment.from != path_) GoTo(segment.from);
    piece_ += segment.xml;
    path_ = segment.to;
    has_root_ |= segment.from != kRootPath || segment.starts != kRootPath;
  }

  std::string_view NameOf(PathId path) const {
    return (*catalog_.guide.names)[summary_[path].name].qualified;
  }

  void GoTo(PathId target) {
    entered_.clear();
    for (PathId down = target; path_ != down;) {
      if (summary_[path_].depth >= summary_[down].depth) {
        piece_.append("</").append(NameOf(path_)).push_back('>');
        path_ = summary_[path_].parent;
      } else {
        entered_.push_back(std::exchange(down, summary_[down].parent));
      }
    }
    for (size_t i = entered_.size(); i-- > 0;) {
      piece_.append("<")
          .append(NameOf(entered_[i]))
          .append(catalog_.declarations[entered_[i]].xml)
          .push_back('>');
    }
    path_ = target;
  }

  const Catalog& catalog_;
  const PathSummary& summary_;
  const std::vector<uint8_t> matters_;
  SegmentMerger merger_;
  std::string piece_;
  PathId path_ = kRootPath;  // Of the innermost element that is open.
  std::vector<PathId> entered_;
  bool started_ = false;
  bool has_root_ = false;
  bool ended_ = false;
};

}  // namespace

ReadingPlan PlanReading(const Catalog& catalog, std::vector<uint8_t> parts,
                        bool jumps) {
  ReadingPlan plan = {std::move(parts), {}};
  do {
    plan.stretches = catalog.table.Holding(plan.parts);
    if (!jumps) ExtendToFragments(catalog, plan.stretches);
  } while (AddDeclaringPaths(catalog, plan));
  return plan;
}

XmlPieces Integrate(const Catalog& catalog, const ReadingPlan& plan,
                    int threads, std::shared_ptr<InputInfo> info) {
  return [integrator = std::make_shared<Integrator>(catalog, plan, threads,
                                                    std::move(info))] {
    return integrator->Next();
  };
}

bool CanCopy(const Catalog& catalog, const std::vector<uint8_t>& paths) {
  const PathSummary& summary = catalog.guide.summary;
  std::vector<uint8_t> is_spoilt(
      summary.size());  // By a result or a declaration, here or above.
  for (PathId path = 1; path < summary.size(); ++path) {
    const PathId parent = summary[path].parent;
    const bool declares =
        parent != kRootPath && catalog.declarations[path].any();
    const bool is_cut_top = parent != kRootPath && catalog.is_top[path] != 0 &&
                            catalog.cut_above[path] == parent;
    if (paths[path] != 0 && (!is_cut_top || declares || is_spoilt[parent] != 0))
      return false;
    is_spoilt[path] = is_spoilt[parent] != 0 || declares || paths[path] != 0;
  }
  return true;
}

absl::Status CopyElements(const Catalog& catalog,
                          const std::vector<uint8_t>& paths,
                          const ReadingPlan& plan, int threads,
                          std::shared_ptr<InputInfo> info, ResultSink& sink) {
  const PathSummary& summary = catalog.guide.summary;
  const bool only_counts = sink.content() == Content::kNone;
  const std::string inherited = DeclarationsFromRoot(catalog.guide);
  SegmentMerger merger(catalog, plan.stretches, plan.slice, threads,
                       std::move(info));
  PathId open = kRootPath;
  for (;;) {
    XYLEM_ASSIGN_OR_RETURN(const std::span<const Segment> segments,
                           merger.Next());
    if (segments.empty()) return absl::OkStatus();
    for (const Segment& segment : segments) {
      std::string_view xml = segment.xml;
      if (paths[segment.starts] != 0) {
        open = segment.starts;
        if (!inherited.empty()) {
          const size_t name_end =
              std::min(xml.find_first_of(" />"), xml.size());
          XYLEM_RETURN_IF_ERROR(
              sink.ElementXml(Cat(xml.substr(0, name_end), inherited), false));
          xml.remove_prefix(name_end);
        }
      }
      if (open == kRootPath) continue;

      const bool ends = only_counts || segment.to == summary[open].parent;
      XYLEM_RETURN_IF_ERROR(sink.ElementXml(xml, ends));
      if (ends) open = kRootPath;
    }
  }
}

std::string DeclarationsFromRoot(const Guide& guide) {
  std::vector<Event> events;
  for (const NamespaceBinding& binding : guide.root_declarations) {
    if (!binding.uri.empty() && binding.prefix != kXmlPrefix)
      events.push_back(
          Event::Of(EventKind::kNamespace, binding.uri, binding.prefix));
  }
  return DeclarationsAsXml(events, *guide.names);
}

}  // namespace xylem::partition
