#include "semcache/lazy_source.h"

#include <algorithm>
#include <chrono>

#include "xmlcore/analysis/content.h"
#include "xmlcore/base/status.h"
#include "xmlcore/xpath/parser.h"

namespace xylem::semcache {
namespace {

// As sources recognise a query that was announced.
const xpath::Parsed* IdentityOf(const Query& query) { return &query.parsed(); }

}  // namespace

absl::Status LazySource::Open() {
  if (source_ != nullptr && !is_used_) return absl::OkStatus();
  XYLEM_ASSIGN_OR_RETURN(std::unique_ptr<Source> source, open_());
  bytes_read_ = bytes_read();
  source_ = std::move(source);
  is_used_ = is_prepared_ = false;
  return absl::OkStatus();
}

absl::StatusOr<const Source*> LazySource::CurrentOrNew() {
  if (source_ == nullptr) XYLEM_RETURN_IF_ERROR(Open());
  return source_.get();
}

void LazySource::Announce(std::span<const Query> queries) {
  announced_.assign(queries.begin(), queries.end());
  std::ranges::sort(announced_, {}, IdentityOf);
  is_prepared_ = false;
}

absl::Status LazySource::Prepare() {
  if (is_prepared_) return absl::OkStatus();
  XYLEM_RETURN_IF_ERROR(Open());
  is_used_ = true;
  XYLEM_RETURN_IF_ERROR(source_->Prepare(announced_, Content::kXml));
  is_prepared_ = true;
  return absl::OkStatus();
}

absl::Status LazySource::Run(const Query& query, ResultSink& sink) {
  XYLEM_RETURN_IF_ERROR(
      std::ranges::binary_search(announced_, IdentityOf(query), {}, IdentityOf)
          ? Prepare()
          : Open());
  is_used_ = true;
  const auto start = std::chrono::steady_clock::now();
  XYLEM_RETURN_IF_ERROR(source_->Run(query, sink));
  seconds_ =
      std::chrono::duration<double>(std::chrono::steady_clock::now() - start)
          .count();
  return absl::OkStatus();
}

absl::StatusOr<DocumentPaths> LazySource::Survey() {
  XYLEM_ASSIGN_OR_RETURN(const std::unique_ptr<Source> source, open_());
  absl::StatusOr<DocumentPaths> paths = DocumentPaths::Survey(*source);
  bytes_read_ += source->bytes_read();
  return paths;
}

}  // namespace xylem::semcache
