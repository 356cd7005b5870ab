// The transform of a section. Sorted by upward path, the children of one path's
// nodes are one stretch of S_alpha, which S_last cuts into a family for each
// node. Each such stretch is a stream. Its labels are numbered among the path's
// children alone, and as a path has few distinct families, those are Picks. So
// a record that always has the same children, indentation included, takes no
// bits at all.

#include <algorithm>
#include <optional>
#include <span>

#include "absl/container/flat_hash_map.h"
#include "xbw/archive/picks.h"
#include "xbw/archive/section.h"
#include "xbw/archive/stream.h"
#include "xbw/archive/value_code.h"
#include "xbw/archive/value_groups.h"

namespace xylem::xbw {
namespace {

// Smaller streams share frames, of up to about the second size. Where paths are
// many, a query wants many, and larger frames find more of their repeats.
constexpr size_t kBytesForOwnFrame = size_t{4} << 10;
constexpr size_t kSharedFrameBytes = size_t{32} << 10;
constexpr size_t kSharedBytesForEachPath = 64;

// Every query needs the families near the root, and those are mostly so small.
constexpr size_t kBytesOfTinyStream = 64;

// For a dense stream, which has no matches to find; and for the vocabulary,
// which is decompressed sooner with fewer.
constexpr int kLowestLevel = 1;

class SectionEncoder {
 public:
  SectionEncoder(RawSection section, int level)
      : section_(std::move(section)),
        head_(section_.head),
        level_(level),
        shared_bytes_(std::max(kSharedFrameBytes,
                               kSharedBytesForEachPath * head_.paths.size())) {}

  EncodedSection Encode() && {
    SortPaths();
    const std::vector<uint32_t> order = head_.PathsByLabel();
    head_.streams.resize(SectionHead::kVocabulary + 1);
    AddStructure(order);
    EndSharedFrames();
    for (const std::string& block : encoded_.blocks)
      encoded_.structure_bytes += block.size();
    AddValues(order);
    EndSharedFrames();

    head_.frames = encoded_.blocks.size();
    head_.inherited_attributes.assign(section_.inherited_attributes.begin(),
                                      section_.inherited_attributes.end());
    encoded_.blocks.push_back(head_.Encode().Compressed(level_));
    return std::move(encoded_);
  }

 private:
  struct SharedFrame {
    std::optional<size_t> number;
    Stream streams;
  };

  void SortPaths() {
    std::vector<SectionHead::Path> paths = head_.paths;
    std::ranges::sort(std::span(paths).subspan(head_.inherited), {},
                      &SectionHead::Path::id);
    absl::flat_hash_map<PathId, uint32_t> numbers(paths.size());
    for (uint32_t i = 0; i < paths.size(); ++i) numbers[paths[i].id] = i;
    std::vector<uint32_t> moves(paths.size());
    for (size_t i = 0; i < paths.size(); ++i)
      moves[i] = numbers[head_.paths[i].id];

    for (SectionHead::Path& path : paths) path.parent = moves[path.parent];
    for (uint32_t& path : section_.nodes) path = moves[path];
    if (head_.left_open > 0) head_.left_open = 1 + moves[head_.left_open - 1];
    head_.paths = std::move(paths);
  }

  // A label is 1 + its path's place among those with the same parent.
  void AddStructure(std::span<const uint32_t> order) {
    const std::vector<SectionHead::Path>& paths = head_.paths;
    std::vector<uint32_t> labels(paths.size());
    std::vector<uint32_t> children(paths.size());
    for (size_t path = 1; path < paths.size(); ++path)
      labels[path] = ++children[paths[path].parent];

    std::vector<std::string> stretches(paths.size());
    std::vector<std::vector<size_t>> starts(paths.size());
    for (const uint32_t path : section_.nodes) {
      if (path != 0) PutVarint(stretches[paths[path].parent], labels[path]);
      if (children[path] > 0) starts[path].push_back(stretches[path].size());
    }

    for (const uint32_t path : order) {
      if (children[path] == 0) continue;
      starts[path].push_back(stretches[path].size());
      std::vector<std::string_view> families(paths[path].nodes);
      for (size_t i = 0; i < families.size(); ++i)
        families[i] =
            std::string_view(stretches[path])
                .substr(starts[path][i], starts[path][i + 1] - starts[path][i]);
      Stream stream;
      Picks::Of(families, kNoLimit)->AppendTo(stream);
      head_.paths[path].stream = NewStream();
      Add(head_.paths[path].stream, stream, level_,
          stream.bytes.size() <= kBytesOfTinyStream);
    }
  }

  void AddValues(std::span<const uint32_t> order) {
    const std::vector<ValueGroup> groups = GroupValues(section_);
    const CodedGroups coded = EncodeGroups(groups, level_);
    Add(SectionHead::kVocabulary, coded.vocabulary,
        level_ >= kThoroughLevel ? level_ : kLowestLevel, false);

    std::vector<size_t> group_of(order.size(), kNoLimit);
    for (size_t group = 0; group < groups.size(); ++group) {
      for (const uint32_t path : groups[group].paths) group_of[path] = group;
    }
    for (const uint32_t first : order) {
      const size_t group = group_of[first];
      if (group == kNoLimit || head_.paths[first].stream != 0) continue;
      const uint32_t stream = NewStream();
      for (const uint32_t path : groups[group].paths)
        head_.paths[path].stream = stream;
      const bool is_dense = coded.are_dense[group];
      Add(stream, coded.streams[group], is_dense ? kLowestLevel : level_,
          is_dense);
    }
  }

  uint32_t NewStream() {
    head_.streams.emplace_back();
    return head_.streams.size() - 1;
  }

  // Small streams that are set apart share frames only with each other.
  void Add(uint32_t number, const Stream& stream, int level, bool is_apart) {
    SectionHead::Place& place = head_.streams[number];
    place.size = stream.bytes.size();
    if (place.size >= kBytesForOwnFrame) {
      place.frame = encoded_.blocks.size();
      encoded_.blocks.push_back(stream.Compressed(level));
      return;
    }
    SharedFrame& shared = is_apart ? apart_ : small_;
    if (shared.streams.bytes.size() >= shared_bytes_) End(shared);
    if (!shared.number.has_value()) {
      shared.number = encoded_.blocks.size();
      encoded_.blocks.emplace_back();
    }
    place.frame = *shared.number;
    shared.streams.Append(stream);
  }

  void End(SharedFrame& shared) {
    if (shared.number.has_value())
      encoded_.blocks[*shared.number] = shared.streams.Compressed(level_);
    shared = {};
  }

  void EndSharedFrames() {
    End(apart_);
    End(small_);
  }

  RawSection section_;
  SectionHead& head_;
  const int level_;
  const size_t shared_bytes_;
  EncodedSection encoded_;
  SharedFrame apart_;
  SharedFrame small_;
};

}  // namespace

EncodedSection Encode(RawSection section, int level) {
  return SectionEncoder(std::move(section), level).Encode();
}

}  // namespace xylem::xbw
