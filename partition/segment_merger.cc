// Ours: a merge of segments by their event numbers.

#include "partition/segment_merger.h"

#include <algorithm>

#include "xmlcore/base/status.h"
#include "xmlcore/tree/node.h"

namespace xylem::partition {
namespace {

// For fewer stretches, a thread takes longer to start than it saves.
constexpr ptrdiff_t kFewStretches = 8;

}  // namespace

SegmentMerger::SegmentMerger(const Catalog& catalog,
                             const std::vector<uint8_t>& read,
                             const Slice& slice, int threads,
                             std::shared_ptr<InputInfo> info)
    : catalog_(catalog),
      slice_(slice),
      info_(std::move(info)),
      files_(catalog.descriptions.size()),
      pool_(std::ranges::count(read, 1) <= kFewStretches ? 1 : threads) {
  for (size_t number = 0; number < read.size(); ++number) {
    if (read[number] != 0) queue_.push_back(number);
  }
  std::ranges::stable_sort(queue_, {}, [&](size_t number) {
    return catalog.stretches[number].order;
  });
}

absl::StatusOr<std::span<const Segment>> SegmentMerger::Next() {
  for (size_t i = active_.size(); i-- > 0;) {
    if (active_[i]->next < active_[i]->segments.size()) continue;
    std::swap(active_[i], active_.back());
    spare_.push_back(std::move(active_.back()));
    active_.pop_back();
  }
  for (;;) {
    Loaded* first = nullptr;
    uint64_t limit = taken_ < queue_.size()
                         ? catalog_.stretches[queue_[taken_]].order
                         : kNoLimit;
    for (const std::unique_ptr<Loaded>& loaded : active_) {
      if (first == nullptr || loaded->key() < first->key())
        first = loaded.get();
    }

    // A stretch that is not loaded yet may have something earlier.
    if (taken_ < queue_.size() &&
        (first == nullptr || limit < first->key().first)) {
      XYLEM_RETURN_IF_ERROR(ReadAhead());
      XYLEM_ASSIGN_OR_RETURN(std::unique_ptr<Loaded> loaded, pool_.Take());
      ++taken_;
      if (!loaded->segments.empty()) active_.push_back(std::move(loaded));
      continue;
    }
    if (first == nullptr) return std::span<const Segment>();

    for (const std::unique_ptr<Loaded>& loaded : active_) {
      if (loaded.get() != first) limit = std::min(limit, loaded->key().first);
    }
    const size_t begin = first->next++;
    while (first->next < first->segments.size() && first->key().first < limit)
      ++first->next;
    return std::span<const Segment>(first->segments)
        .subspan(begin, first->next - begin);
  }
}

absl::Status SegmentMerger::ReadAhead() {
  while (submitted_ < queue_.size() && !pool_.full()) {
    const size_t number = queue_[submitted_++];
    const size_t file = catalog_.stretches[number].file;
    auto& [index, opened] = files_[catalog_.files[file].fragment];
    if (opened == nullptr || index != file) {
      XYLEM_ASSIGN_OR_RETURN(opened, OpenFragmentFile(catalog_, file));
      index = file;
    }
    if (spare_.empty()) spare_.push_back(std::make_unique<Loaded>());
    spare_.back()->number = number;
    pool_.Submit(
        [this, kept = opened, loaded = std::move(spare_.back())]() mutable
        -> absl::StatusOr<std::unique_ptr<Loaded>> {
          XYLEM_RETURN_IF_ERROR(Load(*kept, *loaded));
          return std::move(loaded);
        });
    spare_.pop_back();
  }
  return absl::OkStatus();
}

absl::Status SegmentMerger::Load(const RandomAccessFile& file,
                                 Loaded& loaded) const {
  const Stretch& stretch = catalog_.stretches[loaded.number];
  loaded.segments.clear();
  loaded.next = 0;
  XYLEM_RETURN_IF_ERROR(ReadStretch(file, stretch, loaded.bytes));
  info_->bytes_read += stretch.size;
  std::vector<Segment>& segments = loaded.segments;
  if (!Split(loaded.bytes, stretch, catalog_, segments))
    return BadData(file.path(), ": the fragment has a bad marker after byte ",
                   stretch.offset);

  while (!segments.empty() && segments.back().order >= slice_.end)
    segments.pop_back();
  segments.erase(segments.begin(),
                 std::ranges::find_if(segments, [&](const Segment& segment) {
                   return segment.order >= slice_.begin;
                 }));
  return absl::OkStatus();
}

}  // namespace xylem::partition
