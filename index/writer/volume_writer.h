// Writes a volume in one pass. The caller's thread cuts the nodes into pages
// and sections, and all threads encode those.

#ifndef XYLEM_INDEX_WRITER_VOLUME_WRITER_H_
#define XYLEM_INDEX_WRITER_VOLUME_WRITER_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "index/options.h"
#include "index/volume/document_table.h"
#include "index/volume/page_directory.h"
#include "index/volume/volume.h"
#include "index/writer/section.h"
#include "index/writer/word_merger.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/path_table.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

class VolumeWriter final : private Shredder::Visitor {
 public:
  // `file` must outlive the writer. `path` is where it will be.
  VolumeWriter(StoreWriter& file, std::string path, Options options);

  // Takes all the events of a new reader. An error is final.
  absl::Status Add(const std::string& name, Reader& reader);

  size_t document_count() const { return documents_.size(); }

  // Once, and with at least one document. Returns the block of the layout.
  absl::StatusOr<uint64_t> Finish();

 private:
  struct PathState {
    size_t page = kNoLimit;  // The last that has it.
    uint8_t code = 0;        // There.
    uint64_t value_bytes = 0;
  };

  struct Encoded {
    size_t pages;
    std::vector<std::string> blocks;
    std::string words;
  };

  void Open(PathId path) override;
  void Close() override {}
  void Leaf(PathId path, std::string_view value) override;
  absl::Status status() const override;

  void AddNode(PathId path);
  void StartPage();
  void EndSection();
  void Write(Encoded section);
  void WritePaths();

  StoreWriter& file_;
  const std::string path_;
  const Options options_;
  const int threads_;
  const size_t most_nodes_;  // Of a page.
  const size_t section_bytes_;

  Shredder shredder_;
  absl::Status status_;
  VolumeLayout layout_;
  std::vector<PathState> paths_;
  PathTableBuilder pages_of_paths_;
  std::vector<PageDirectory::Entry> pages_;
  size_t written_pages_ = 0;
  DocumentTableWriter documents_;
  WordMerger words_;

  Section section_;
  size_t section_nodes_ = 0;  // Before its last page.
  size_t page_start_ = 0;     // In its values.
  size_t last_text_ = 0;      // In its offsets: the end of the last text, or 0.
  NodeId root_ = kRootNode;   // Of the last document.
  OrderedPool<Encoded> pool_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_WRITER_VOLUME_WRITER_H_
