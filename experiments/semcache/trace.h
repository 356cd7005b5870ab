// Workloads that are run once, to be replayed many times. Each distinct query
// is evaluated on the document, and the size of its result is noted.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_TRACE_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_TRACE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/data/datasets.h"
#include "experiments/semcache/generator.h"
#include "semcache/catalog/catalog.h"
#include "semcache/catalog/document_paths.h"
#include "semcache/catalog/entry.h"
#include "xmlcore/document/document.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {

// The paper runs its queries this often, in a new order each time.
inline constexpr size_t kRounds = 10;

struct TracedQuery {
  GeneratedQuery generated;
  Query query;
  semcache::Request request;

  // The same, if a predicate's branch counts only for the nodes that match: for
  // the share of its path that the result has of its own.
  semcache::Request matching_request;

  NodeSet nodes = {};
  uint64_t xml_bytes = 0;
  std::vector<uint64_t> prefix_bytes = {};
};

struct Trace {
  std::vector<std::shared_ptr<const TracedQuery>> queries;
  std::vector<uint16_t> order;  // Indexes of those, for all rounds.
};

struct TracePlan {
  // Some distinct queries, each asked so many times in a round.
  struct Part {
    size_t queries;
    size_t repeats;
  };

  // Its queries are shared out among its parts at random. They begin with all
  // the simple ones, as long as those are at most a tenth.
  struct Origin {
    const QueryGenerator* generator;
    std::vector<Part> parts;
  };

  int type = 1;
  std::vector<Origin> origins;
  uint64_t seed = 0;
  bool has_full_predicates = false;

  // Each view is really made. Else its size is added up from its nodes.
  bool records_views = false;
};

class Tracer {
 public:
  static absl::StatusOr<Tracer> Load(const Dataset& dataset);

  const std::shared_ptr<const Document>& document() const { return document_; }
  uint64_t file_bytes() const { return file_bytes_; }

  // The bytes that are to this document what `megabytes` are to the paper's.
  uint64_t Scaled(double megabytes) const;

  // A trace for each share of `//` queries. They differ in no more queries than
  // they must. No result is over a scaled 10 MB.
  absl::StatusOr<std::vector<Trace>> Make(const TracePlan& plan,
                                          std::span<const double> shares) const;

  // The sizes of a view of these nodes, and of their XML.
  semcache::Catalog::Offer Estimate(NodeSpan nodes) const;

 private:
  class Pool;

  absl::Status Measure(TracedQuery& traced, bool records_view) const;

  std::shared_ptr<const Document> document_;
  uint64_t file_bytes_ = 0;
  semcache::DocumentPaths document_paths_;

  // For each node, about how much XML the nodes before it make.
  std::vector<uint64_t> xml_before_;
};

// Calls `work` with each number below `count`, on all processors. Returns an
// error if there is any.
absl::Status InParallel(size_t count,
                        const std::function<absl::Status(size_t)>& work);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_SEMCACHE_TRACE_H_
