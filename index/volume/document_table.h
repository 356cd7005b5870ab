// What a volume knows of each of its documents, in blocks of 64, so that one
// can be read without the others.
//
// A block has a record of u64s for each: its root, the node after its last, its
// stamp, and the offset and the size of its name and of its prolog. Those
// strings follow. A prolog is the DOCTYPE and then the ID attributes.

#ifndef XYLEM_INDEX_VOLUME_DOCUMENT_TABLE_H_
#define XYLEM_INDEX_VOLUME_DOCUMENT_TABLE_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "xmlcore/tree/node.h"

namespace xylem::index {

inline constexpr size_t kDocumentsOfBlock = 64;

struct StoredDocument {
  NodeId root = kRootNode;
  NodeId end = kRootNode;
  uint64_t stamp = 0;  // Of its file, as ShortStamp.
  std::string_view name = {};
  std::string_view prolog = {};
};

class DocumentTableWriter {
 public:
  // The document before it ends at its root, so its own `end` is not used.
  void Add(const StoredDocument& document);

  size_t size() const { return size_; }

  std::vector<std::string> Finish(NodeId end);

 private:
  void EndBlock(NodeId end);

  size_t size_ = 0;
  std::vector<std::string> blocks_;

  // Of the next block.
  std::vector<uint64_t> records_;
  std::string strings_;
};

// Nothing if the block has no such document.
std::optional<StoredDocument> DocumentIn(std::string_view block, size_t index);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOLUME_DOCUMENT_TABLE_H_
