#include "index/query/ranges.h"

#include <algorithm>
#include <memory>
#include <utility>

#include "xmlcore/base/crew.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/base/status.h"

namespace xylem::index {
namespace {

// What a range holds stays in the cache, and the threads end close together.
constexpr size_t kMostPagesOfRange = 8;
constexpr size_t kRangesForEachThread = 8;

// Starting a thread takes as long as going through so many.
constexpr size_t kPagesForEachThread = 8;

// Few anchors may be large ones, which are better shared when they are printed.
constexpr uint64_t kLeastAnchors = 8;

}  // namespace

Division::Division(size_t pages, int most_threads)
    : pages_of_range(std::clamp<size_t>(
          pages / kRangesForEachThread / most_threads, 1, kMostPagesOfRange)),
      threads(static_cast<int>(
          std::clamp<size_t>(pages / kPagesForEachThread, 1, most_threads))) {}

Ranges::Ranges(const Volume& volume, const StoredDocument& document,
               const Selection& selection, int most_threads, PlanLog* log)
    : volume_(volume),
      document_(document),
      plan_(volume, {document.root, document.end}, selection, log) {
  if (plan_.most_anchors() < kLeastAnchors) return;
  std::vector<size_t> pages;
  for (size_t page = PageOf(document.root); NodeAt(page) < document.end;
       ++page) {
    if (plan_.pages()[page] != 0) pages.push_back(page);
  }
  const Division division(pages.size(), most_threads);
  for (size_t i = division.pages_of_range; i < pages.size();
       i += division.pages_of_range)
    starts_.push_back(pages[i]);
  if (starts_.empty()) return;

  KeepFreedMemory();
  cuts_.emplace(volume, plan_.Held());
  if (StartOf(1) == StartOf(starts_.size())) {
    starts_.clear();
  } else {
    threads_ = division.threads;
  }
}

NodeId Ranges::StartOf(size_t range) const {
  if (range == 0) return document_.root;
  if (range == size()) return document_.end;
  return std::min(cuts_->From(starts_[range - 1]), document_.end);
}

absl::Status Ranges::Run(
    const std::function<Consumer(const PostEffect&)>& new_consumer) const {
  return RunInTurns(
      size(), threads_, [&](const PostEffect& post) -> NumberedTask {
        return [this, desk = std::make_shared<Desk>(volume_, document_),
                consume = new_consumer(post)](size_t number) {
          const NodeRange range = {StartOf(number), StartOf(number + 1)};
          if (range.begin >= range.end) return volume_.status();
          NodeSet nodes = plan_.Select(range, desk->tree, desk->evaluator);
          XYLEM_RETURN_IF_ERROR(desk->evaluator.status());
          return consume(std::move(nodes), *desk);
        };
      });
}

}  // namespace xylem::index
