// The transform of a section. Sorted by upward path, the children of one path's
// nodes are one stretch of S_alpha, which S_last cuts into a family for each
// node. Each such stretch is a stream. Its labels are numbered among the path's
// children alone, and as a path has few distinct families, those are Picks. So
// a record that always has the same children, indentation included, takes no
// bits at all.

#include <algorithm>
#include <numeric>
#include <optional>
#include <tuple>

#include "xbw/archive/picks.h"
#include "xbw/archive/section.h"
#include "xbw/archive/stream.h"
#include "xbw/archive/value_code.h"
#include "xbw/archive/value_groups.h"
#include "xmlcore/io/zstd_block.h"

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
    head_.streams.resize(SectionHead::kVocabulary + 1);
    AddStructure();
    EndSharedFrames();
    for (const std::string& block : encoded_.blocks)
      encoded_.structure_bytes += block.size();
    tiny_bytes_ = 0;
    AddValues();
    EndSharedFrames();

    head_.frames = encoded_.blocks.size();
    head_.inherited_attributes.assign(section_.inherited_attributes.begin(),
                                      section_.inherited_attributes.end());
    encoded_.blocks.push_back(ZstdCompress(head_.Encode(), level_));
    return std::move(encoded_);
  }

 private:
  struct SharedFrame {
    std::optional<size_t> number;
    Stream streams;
  };

  // A label is 1 + its path's place among those with the same parent.
  void AddStructure() {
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

    for (size_t path = 0; path < paths.size(); ++path) {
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
      Add(head_.paths[path].stream, stream, level_);
    }
  }

  void AddValues() {
    const std::vector<ValueGroup> groups = GroupValues(section_);
    const CodedGroups coded = EncodeGroups(groups, level_);
    Add(SectionHead::kVocabulary, coded.vocabulary,
        level_ >= kThoroughLevel ? level_ : kLowestLevel);

    // In the order of the transform, like values are neighbours in a frame.
    std::vector<size_t> order(groups.size());
    std::iota(order.begin(), order.end(), 0);
    std::ranges::stable_sort(order, {}, [&](size_t group) {
      const uint32_t path = groups[group].paths[0];
      const RawSection::Label& label = section_.labels[path];
      return std::tuple(coded.are_dense[group], label.kind, label.name,
                        section_.labels[head_.paths[path].parent].name);
    });
    for (const size_t group : order) {
      const uint32_t stream = NewStream();
      for (const uint32_t path : groups[group].paths)
        head_.paths[path].stream = stream;
      Add(stream, coded.streams[group],
          coded.are_dense[group] ? kLowestLevel : level_);
    }
  }

  uint32_t NewStream() {
    head_.streams.emplace_back();
    return head_.streams.size() - 1;
  }

  void Add(uint32_t number, const Stream& stream, int level) {
    SectionHead::Place& place = head_.streams[number];
    place.size = stream.bytes.size();
    if (place.size >= kBytesForOwnFrame) {
      place.frame = encoded_.blocks.size();
      encoded_.blocks.push_back(stream.Compressed(level));
      return;
    }
    SharedFrame& shared = place.size <= tiny_bytes_ ? tiny_ : small_;
    if (shared.streams.bytes.size() >= shared_bytes_) End(shared);
    if (!shared.number.has_value()) {
      shared.number = encoded_.blocks.size();
      encoded_.blocks.emplace_back();
    }
    place.frame = *shared.number;
    place.offset = shared.streams.bytes.size();
    shared.streams.Append(stream);
  }

  void End(SharedFrame& shared) {
    if (shared.number.has_value())
      encoded_.blocks[*shared.number] = shared.streams.Compressed(level_);
    shared = {};
  }

  void EndSharedFrames() {
    End(tiny_);
    End(small_);
  }

  RawSection section_;
  SectionHead& head_;
  const int level_;
  const size_t shared_bytes_;
  size_t tiny_bytes_ = kBytesOfTinyStream;
  EncodedSection encoded_;
  SharedFrame tiny_;
  SharedFrame small_;
};

}  // namespace

EncodedSection Encode(RawSection section, int level) {
  return SectionEncoder(std::move(section), level).Encode();
}

}  // namespace xylem::xbw
