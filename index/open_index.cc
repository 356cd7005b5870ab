// Ours: opening an index file.

#include "index/open_index.h"

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"

namespace xylem::index {

absl::StatusOr<std::unique_ptr<OpenIndex>> OpenIndex::Open(
    const std::string& path, std::unique_ptr<StoreReader> file, int threads) {
  std::unique_ptr<OpenIndex> index(new OpenIndex(path, std::move(file)));
  const Blocks& blocks = index->blocks_;
  ByteCursor last(blocks.Last());
  index->guide_ = NodeGuide::From(last);
  index->layout_ = Layout::From(last, index->summary());

  const Layout& layout = index->layout_;
  const std::string_view node_directory = blocks[layout.node_directory];
  ByteCursor values(blocks[layout.value_directory]);
  index->values_.emplace(blocks, values, threads);
  const uint64_t pages =
      (uint64_t{layout.node_count()} + kNodesInPage - 1) / kNodesInPage;
  if (!last.ok() || !values.ok() || pages == 0 ||
      node_directory.size() != pages * sizeof(uint64_t) ||
      layout.vocabulary_blocks > blocks.file().block_count()) {
    return blocks.Damaged("its last block");
  }

  index->coder_.emplace(layout, index->summary());
  index->stb_.emplace(blocks, layout.stb);
  index->cob_.emplace(blocks, layout.cob);
  index->nodes_.emplace(blocks, index->summary(), node_directory,
                        layout.node_count());
  return index;
}

}  // namespace xylem::index
