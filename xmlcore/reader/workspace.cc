#include "xmlcore/reader/workspace.h"

#include <utility>

#include "xmlcore/reader/reader_tools.h"

namespace xylem {

ReaderWorkspace::ReaderWorkspace() = default;
ReaderWorkspace::~ReaderWorkspace() = default;

std::unique_ptr<ReaderTools> ReaderWorkspace::Take() {
  const std::lock_guard lock(mutex_);
  if (spare_.empty()) return nullptr;
  std::unique_ptr<ReaderTools> tools = std::move(spare_.back());
  spare_.pop_back();
  return tools;
}

void ReaderWorkspace::GiveBack(std::unique_ptr<ReaderTools> tools) {
  // Each later document would pay for an odd one's names, or keep its memory.
  constexpr size_t kMostNames = 2048;
  constexpr size_t kMostChunkBytes = size_t{1} << 20;
  if (tools->raw_names.size() > kMostNames ||
      tools->maker.names()->size() > kMostNames || tools->chunk == nullptr ||
      tools->chunk->capacity() > kMostChunkBytes)
    return;

  const std::lock_guard lock(mutex_);
  spare_.push_back(std::move(tools));
}

}  // namespace xylem
