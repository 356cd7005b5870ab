// The two halves of a command that builds a store. The command finds and opens
// the inputs and guards the output; the technique has its own flags, and
// builds.

#ifndef XYLEM_XMLCORE_TECHNIQUE_STORE_BUILDER_H_
#define XYLEM_XMLCORE_TECHNIQUE_STORE_BUILDER_H_

#include <cstddef>
#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/workload/workload.h"

namespace xylem {

// The command's half.
class BuildJob {
 public:
  using DocumentVisitor =
      std::function<absl::Status(const std::string& name, Reader& reader)>;

  virtual ~BuildJob() = default;

  virtual const std::string& output() const = 0;

  // Empty, unless the technique takes one.
  virtual const Workload& workload() const = 0;

  // With the number of threads, and where warnings and progress go.
  virtual const ReaderOptions& reader_options() const = 0;

  // A builder calls one of these two, once. The first gives each document, or
  // the only one; after an error, nothing must be written. The second is for
  // reading the only document several times.
  virtual absl::Status ForEachDocument(const DocumentVisitor& visit) = 0;
  virtual absl::StatusOr<ReaderFactory> Rereadable() = 0;

  // Instead, a builder that has some of a collection already calls these two.
  // The first finds its inputs without reading them. The second reads some of
  // those, and shows `start` the index of each; the builder keeps so many
  // others.
  virtual std::vector<std::string> ListInputs() = 0;
  virtual absl::Status ForEachDocumentOf(
      std::span<const std::string> inputs, uint64_t kept,
      const std::function<void(size_t)>& start,
      const DocumentVisitor& visit) = 0;
};

// The technique's half.
class StoreBuilder {
 public:
  virtual ~StoreBuilder() = default;

  virtual void AddFlags(Flags& flags) = 0;
  virtual absl::Status Build(BuildJob& job) const = 0;
};

template <typename Builder>
std::unique_ptr<StoreBuilder> NewStoreBuilder() {
  return std::make_unique<Builder>();
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TECHNIQUE_STORE_BUILDER_H_
