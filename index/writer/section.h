// A section is some megabytes of documents: whole pages, which one thread
// encodes by itself. Its blocks are symbol tables, then the values by path, and
// then the pages. So what a query wants of a section lies close together.

#ifndef XYLEM_INDEX_WRITER_SECTION_H_
#define XYLEM_INDEX_WRITER_SECTION_H_

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "index/volume/node_page.h"
#include "xmlcore/tree/node.h"

namespace xylem::index {

struct Section {
  struct Page {
    std::string nodes;                  // As indexes in `codes`.
    std::vector<NodePage::Code> codes;  // In any order.
  };

  // Calls visit(node, code, value) with each leaf.
  template <typename Visitor>
  void ForEachLeaf(Visitor visit) const {
    size_t leaf = 0;
    for (size_t number = 0; number < pages.size(); ++number) {
      const Page& page = pages[number];
      for (size_t offset = 0; offset < page.nodes.size(); ++offset) {
        const uint8_t code = page.nodes[offset];
        if (Has(kParentKinds, page.codes[code].kind)) continue;
        const size_t start = value_offsets[leaf++];
        visit(NodeAt(first_page + number, offset), page.codes[code],
              std::string_view(values).substr(start,
                                              value_offsets[leaf] - start));
      }
    }
  }

  size_t first_page = 0;
  std::vector<Page> pages;

  // Of the leaves, end to end, and then padding.
  std::string values;
  std::vector<size_t> value_offsets = {0};

  // The last character of the text before it, if a word could go on from that.
  std::string last_character;
};

// The last are its pages.
std::vector<std::string> EncodeBlocks(const Section& section);

// Its words in order. For each, as strings: the word; and its hits, each as its
// distance from the one before, or from 0.
std::string EncodeWords(const Section& section);

}  // namespace xylem::index

#endif  // XYLEM_INDEX_WRITER_SECTION_H_
