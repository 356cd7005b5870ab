#include "xmlcore/source/xml_source.h"

#include <span>
#include <utility>

#include "absl/status/statusor.h"
#include "xmlcore/analysis/content.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/xpath/query.h"

namespace xylem {

absl::StatusOr<std::unique_ptr<XmlSource>> XmlSource::Open(
    Input input, const Options& options) {
  XYLEM_ASSIGN_OR_RETURN(auto reader,
                         Reader::Open(std::move(input), options.reader));
  return FromReader(std::move(reader), options);
}

std::unique_ptr<XmlSource> XmlSource::FromReader(std::unique_ptr<Reader> reader,
                                                 const Options& options) {
  return std::unique_ptr<XmlSource>(new XmlSource(std::move(reader), options));
}

absl::StatusOr<std::shared_ptr<Reader>> XmlSource::Read(
    std::span<const Query> /*queries*/, Content /*content*/) {
  if (!std::exchange(claimed_, true)) return reader_;
  auto next = reader_->Reopen();
  if (absl::IsFailedPrecondition(next.status()) ||
      absl::IsUnimplemented(next.status())) {
    return absl::FailedPreconditionError(
        Cat(reader_->input().name,
            ": the input has been read; announce all queries with Prepare"));
  }
  XYLEM_RETURN_IF_ERROR(next.status());
  bytes_read_before_ += reader_->input().bytes_read;
  return reader_ = *std::move(next);
}

}  // namespace xylem
