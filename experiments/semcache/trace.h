// Workloads that are run once, to be replayed many times. Each distinct query
// is evaluated on the document, and its real view is made and measured.

#ifndef XYLEM_EXPERIMENTS_SEMCACHE_TRACE_H_
#define XYLEM_EXPERIMENTS_SEMCACHE_TRACE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "experiments/semcache/generator.h"
#include "semcache/catalog/document_paths.h"
#include "semcache/catalog/entry.h"
#include "xmlcore/document/document.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {

// The times of one query, in seconds.
struct QueryTimes {
  double normalize = 0;
  double evaluate = 0;  // On the loaded document.
  double print = 0;     // From there.
  double record = 0;
  double deliver = 0;  // From its view.
};

struct TracedQuery {
  Query query;
  std::vector<std::string> branches;
  semcache::Request request;
  NodeSet nodes = {};
  uint64_t xml_bytes = 0;
  std::vector<uint64_t> prefix_bytes = {};
  QueryTimes times = {};
};

struct Trace {
  std::vector<TracedQuery> queries;
  std::vector<uint32_t> order;  // Indexes of those.
};

struct TracePlan {
  // Some distinct queries, each asked so many times.
  struct Part {
    const QueryGenerator* generator;
    size_t queries;
    size_t repeats;
  };

  int type = 1;
  std::vector<Part> parts;

  // Of one result as XML, and of all. A result above the mean that this allows
  // is taken only while the sum so far is within its share.
  uint64_t most_bytes = 0;
  uint64_t total_bytes = 0;

  uint64_t seed = 0;
};

class Tracer {
 public:
  static absl::StatusOr<Tracer> Load(const std::string& path);

  const std::shared_ptr<const Document>& document() const { return document_; }

  absl::StatusOr<Trace> Make(const TracePlan& plan) const;

 private:
  absl::Status Evaluate(TracedQuery& traced) const;
  absl::Status Measure(TracedQuery& traced) const;

  std::shared_ptr<const Document> document_;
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
