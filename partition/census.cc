// Nakao, section 5.2: the strong DataGuide, from a stream.

#include "partition/census.h"

#include <algorithm>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/analysis/projection.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/store/fresh_prefix.h"
#include "xmlcore/store/path_walk.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/xpath/parser.h"

namespace xylem::partition {
namespace {

class Counter {
 public:
  explicit Counter(Census& census)
      : census_(census), names_(*census.guide.names) {
    Grow();
  }

  void Start(const StartTag& tag) {
    const bool is_first = census_.guide.summary[tag.path].nodes == 1;
    Grow();
    Declarations& declarations = census_.declarations[tag.path];
    std::string xml = DeclarationsAsXml(tag.attached, names_);
    if (is_first) {
      declarations.xml = std::move(xml);
    } else if (xml != declarations.xml) {
      declarations.vary = true;
    }

    starts_.push_back(bytes_);
    Count(TagsOf(tag.path),
          {SizeOfStartTag(tag, names_), 1, 1 + tag.attribute_paths.size()});
    is_empty_ = true;
  }

  void End(PathId path) {
    Count(
        TagsOf(path),
        {is_empty_ ? 0 : SizeOfEndTag(census_.guide.summary[path].name, names_),
         1, 0});
    census_.largest_subtree[path] =
        std::max(census_.largest_subtree[path], bytes_ - starts_.back());
    starts_.pop_back();
  }

  void Text(PathId parent, std::string_view piece) {
    const uint64_t is_new = in_text_ ? 0 : 1;
    Count(LeavesOf(parent), {piece.size(), is_new, is_new});
    in_text_ = true;
  }

  void Aside(PathId parent, const Event& event) {
    Count(LeavesOf(parent), {SizeOfEvent(event, names_), 1, 1});
    prefix_.Avoid(event.text());
  }

  static absl::Status EndBatch() { return absl::OkStatus(); }

  std::string ChoosePrefix() { return prefix_.Choose(census_.guide); }

 private:
  void Grow() {
    const size_t paths = census_.guide.summary.size();
    if (paths == census_.declarations.size()) return;
    census_.sizes.resize(2 * paths);
    census_.largest_subtree.resize(paths);
    census_.declarations.resize(paths);
  }

  void Count(Part part, const PartSize& size) {
    PartSize& total = census_.sizes[part];
    total = {total.bytes + size.bytes, total.events + size.events,
             total.nodes + size.nodes};
    bytes_ += size.bytes;
    in_text_ = is_empty_ = false;
  }

  Census& census_;
  const NameTable& names_;
  FreshPrefix prefix_{"x"};
  uint64_t bytes_ = 0;
  std::vector<uint64_t> starts_;  // Of the open elements, in those bytes.
  bool in_text_ = false;
  bool is_empty_ = false;
};

}  // namespace

absl::StatusOr<Census> TakeCensus(Reader& reader) {
  Census census;
  census.guide = Guide::Of(reader);
  Counter counter(census);
  XYLEM_RETURN_IF_ERROR(WalkPaths(reader, census.guide.summary, counter));
  census.prefix = counter.ChoosePrefix();
  return census;
}

std::vector<uint8_t> PartsFor(std::span<const Query> queries, Content content,
                              const Guide& guide,
                              const std::vector<Declarations>& declarations) {
  PathPattern pattern;
  for (const Query& query : queries)
    ProjectWithIdentities(*query.parsed().expr, content, pattern);
  std::vector<uint8_t> parts =
      NeededParts(pattern, guide.summary, *guide.names);

  const std::vector<uint8_t> leading = PathsLeadingTo(parts, guide.summary);
  for (PathId path = 0; path < leading.size(); ++path) {
    if (leading[path] != 0 && declarations[path].vary) parts[TagsOf(path)] = 1;
  }
  return parts;
}

}  // namespace xylem::partition
