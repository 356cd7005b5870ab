// Ours: building an index of either format.

#include "index/builder.h"

#include <utility>

#include "index/psp_builder.h"
#include "index/writer/shelf_builder.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem::index {
namespace {

// Keeps a builder from being used out of turn.
class CheckedBuilder final : public Builder {
 public:
  CheckedBuilder(std::string path, std::unique_ptr<Builder> builder)
      : path_(std::move(path)), builder_(std::move(builder)) {}

  absl::Status Add(const std::string& name, Reader& reader) override {
    has_documents_ = true;
    if (status_.ok()) status_ = builder_->Add(name, reader);
    return status_;
  }

  absl::Status Commit() override {
    XYLEM_RETURN_IF_ERROR(
        std::exchange(status_, absl::FailedPreconditionError(Cat(
                                   path_, ": the index has been written"))));
    if (!has_documents_)
      return BadArgument(path_, ": an index needs at least one document");
    return builder_->Commit();
  }

 private:
  const std::string path_;
  const std::unique_ptr<Builder> builder_;
  bool has_documents_ = false;
  absl::Status status_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Builder>> Builder::Create(
    const std::string& path, const Options& options) {
  XYLEM_RETURN_IF_ERROR(CheckOptions(options));
  std::unique_ptr<Builder> builder;
  if (options.labels == Labels::kPsp) {
    XYLEM_ASSIGN_OR_RETURN(builder, NewPspBuilder(path, options));
  } else {
    XYLEM_ASSIGN_OR_RETURN(builder, ShelfBuilder::Create(path, options));
  }
  return std::make_unique<CheckedBuilder>(path, std::move(builder));
}

}  // namespace xylem::index
