// Ours: shares a search of the trees among the documents of a collection.

#ifndef XYLEM_INDEX_SEARCH_MEMO_H_
#define XYLEM_INDEX_SEARCH_MEMO_H_

#include <cstdint>
#include <deque>
#include <memory>
#include <mutex>
#include <optional>
#include <string>
#include <vector>

#include "index/open_index.h"
#include "index/options.h"
#include "index/tree_search.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/tree.h"

namespace xylem::index {

// Searches cover all documents at once, but a query runs on one at a time. This
// keeps the last few results, so that each document takes its share of them.
// Any threads can share it.
class SearchMemo {
 public:
  using Nodes = std::shared_ptr<const NodeSet>;

  SearchMemo(const OpenIndex& index, Approach approach)
      : index_(index), approach_(approach) {}

  // As SearchText, but the result may have nodes of more paths; null for
  // nothing. `asked` are the paths that matter now, and `wider` those to search
  // if need be.
  Nodes Text(const std::vector<uint8_t>& asked,
             const std::vector<uint8_t>& wider, const TextCondition& condition,
             uint64_t budget, SearchLog* log) const;

  // As SearchPaths.
  Nodes Paths(const std::vector<uint8_t>& paths) const;

 private:
  struct Result {
    std::string key;
    std::vector<uint8_t> paths;
    uint64_t budget;
    Nodes nodes;
  };

  std::optional<Nodes> Find(const std::string& key,
                            const std::vector<uint8_t>& paths, bool exactly,
                            uint64_t budget) const;
  Nodes Keep(Result result) const;

  const OpenIndex& index_;
  const Approach approach_;
  mutable std::mutex mutex_;
  mutable std::deque<Result> results_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_SEARCH_MEMO_H_
