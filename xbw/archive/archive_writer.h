// Writes a store in format 2, in one pass. The caller's thread cuts the nodes
// into sections, and all threads encode those.

#ifndef XYLEM_XBW_ARCHIVE_ARCHIVE_WRITER_H_
#define XYLEM_XBW_ARCHIVE_ARCHIVE_WRITER_H_

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xbw/archive/archive.h"
#include "xbw/archive/section.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"

namespace xylem::xbw {

class ArchiveWriter final : private Shredder::Visitor {
 public:
  static absl::StatusOr<std::unique_ptr<ArchiveWriter>> Create(
      const std::string& path, const Options& options);

  // Takes all the events of a new reader. An error is final.
  absl::Status Add(const std::string& name, Reader& reader);

  // Once, after at least one document. Until this succeeds, the path has what
  // it had before.
  absl::Status Commit();

 private:
  struct OpenNode {
    PathId path;
    size_t attributes;  // Where its own start in attributes_.
  };

  // A path's number in the last section that has had it.
  struct Local {
    size_t section = kNoLimit;
    uint32_t number = 0;
  };

  ArchiveWriter(std::unique_ptr<StoreWriter> file, const Options& options);

  void Open(PathId path) override;
  void Close() override;
  void Leaf(PathId path, std::string_view value) override;
  absl::Status status() const override;

  void AddNode(PathId path);
  size_t section_size() const;
  bool IsGoodCut(size_t depth) const;
  void StartSection();
  void EndSection();
  void Write(const EncodedSection& section);
  void EndDocumentBlock();

  const std::unique_ptr<StoreWriter> file_;
  const int level_;
  const size_t section_bytes_;
  const size_t sections_at_once_;
  Shredder shredder_;
  absl::Status status_;
  ArchiveLayout layout_;
  size_t written_sections_ = 0;
  std::string documents_;  // Of the next block.
  ArchivedDocument document_;

  std::vector<OpenNode> open_;
  std::string attributes_;  // Of those: each a path and a value.
  std::vector<Local> locals_;

  RawSection section_;
  bool is_in_section_ = false;
  size_t inherited_size_ = 0;
  std::array<uint32_t, 64> ends_at_depth_ = {};
  OrderedPool<EncodedSection> pool_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_ARCHIVE_WRITER_H_
