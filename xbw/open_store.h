// Ours: the parts of an XBW store in format 1. docs/formats/xbw.md has the
// format.

#ifndef XYLEM_XBW_OPEN_STORE_H_
#define XYLEM_XBW_OPEN_STORE_H_

#include <cstdint>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"
#include "xbw/xbw.h"
#include "xmlcore/store/blocks.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/store/value_columns.h"
#include "xmlcore/tree/id_index.h"

namespace xylem::xbw {

// Counted back from the end of the file.
enum Block : uint8_t {
  kHeadBlock = 1,
  kDirectoryBlock,
  kLastBitsBlock,
  kAlphaBitsBlock
};

// Any threads can share it.
class OpenStore {
 public:
  struct Structure {
    Xbw xbw;
    std::vector<Label> labels;  // By path.
  };

  static absl::StatusOr<std::unique_ptr<OpenStore>> Open(
      const std::string& path, std::unique_ptr<StoreReader> file, int threads);

  const Blocks& blocks() const { return blocks_; }
  const NodeGuide& guide() const { return guide_; }
  std::string_view doctype() const { return doctype_; }
  const IdAttributes& id_attributes() const { return id_attributes_; }
  const ValueColumns& values() const { return *values_; }
  int threads() const { return threads_; }

  // The bits stay mapped; their directories are made on the first call.
  absl::StatusOr<const Structure*> structure() const;

 private:
  OpenStore(const std::string& path, std::unique_ptr<StoreReader> file)
      : blocks_(path, std::move(file)) {}

  std::string_view Get(Block block) const {
    return blocks_[blocks_.file().block_count() - block];
  }
  std::optional<Structure> ReadStructure() const;

  Blocks blocks_;
  int threads_ = 1;
  NodeGuide guide_;
  std::string_view doctype_;
  IdAttributes id_attributes_;
  std::vector<uint64_t> symbol_counts_;
  std::optional<ValueColumns> values_;
  mutable std::once_flag once_;
  mutable std::optional<Structure> structure_;
};

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_OPEN_STORE_H_
