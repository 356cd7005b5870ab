// Ours: the last block of an index in format 1, which says where all else is;
// and the bytes of a label, whether it is the paper's PSP or our compact one.
// docs/formats/index.md has the whole format.

#ifndef XYLEM_INDEX_LAYOUT_H_
#define XYLEM_INDEX_LAYOUT_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "index/b_plus_tree.h"
#include "index/options.h"
#include "index/psp.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::index {

inline constexpr uint64_t kMaxNodes = 4'000'000'000;

struct Layout {
  struct Document {
    std::string name;
    uint32_t first = 0;  // Its root. Nodes are numbered through all documents.
    uint32_t end = 0;
    std::string doctype;
    IdAttributes id_attributes;
  };

  // Follows the guide.
  void AppendTo(std::string& bytes) const;
  static Layout From(ByteCursor& cursor, const PathSummary& summary);

  uint32_t node_count() const {
    return documents.empty() ? 0 : documents.back().end;
  }

  // See SuccessorCode.
  bool has_successors() const {
    return labels == Labels::kCompact && phrase_words == 1;
  }

  Labels labels = Labels::kCompact;
  uint64_t phrase_words = 1;
  bool prefix_diff = true;
  bool key_mapping = true;
  std::vector<Document> documents;
  std::vector<uint32_t> ranks;  // By path.
  TreeShape stb;
  TreeShape cob;

  // Blocks.
  uint64_t node_directory = 0;
  uint64_t value_directory = 0;
  uint64_t first_vocabulary = 0;
  uint64_t vocabulary_blocks = 0;

  // For those who ask.
  uint64_t cob_text_bytes = 0;
  uint64_t document_bytes = 0;
};

// A label is the rank of a path, and then a place, which sorts in document
// order:
//
//   compact   the number of the last node of the subtree. In the STB-tree the
//             number of descendants follows, as a varint.
//   PSP       the sibling Dewey order; of a text node, its parent's. A pointer
//             follows: the numbers of the first and the last node.
//
// It is the key of the STB-tree. A key of the COB-tree is text, \0 and a label.
// The first label on a path that is not below an ancestor's probe is that
// ancestor's, with either kind.
class LabelCoder {
 public:
  struct Label {
    PathId path = kRootPath;
    uint32_t node = 0;
    uint32_t last = 0;
    SiblingDeweyOrder order = {};
  };

  LabelCoder(const Layout& layout, const PathSummary& summary);

  // Only PSP labels are written in this format.
  void Append(const Label& label, std::string& key) const;
  std::optional<Label> Parse(std::string_view bytes) const;

  // Below all labels of a path, and above those of the paths before it.
  std::string StartOf(uint32_t rank) const;

  // For the node on `path` that holds `inner`, or else comes next.
  std::string ProbeFor(PathId path, const Label& inner) const;

 private:
  const Layout& layout_;
  const PathSummary& summary_;
  const bool is_psp_;
  const size_t rank_bytes_;
  const size_t node_bytes_;
  std::vector<PathId> paths_;  // By rank.
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_LAYOUT_H_
