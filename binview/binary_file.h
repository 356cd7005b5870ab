// Section 4: a binary file as a store, for queries.
//
//   auto file = BinaryFile::Open("photo.bmp");
//   auto source = (*file)->NewSource();
//   (*source)->Run(*Query::Compile("count(//pixel[red >= 128])"), sink);

#ifndef XYLEM_BINVIEW_BINARY_FILE_H_
#define XYLEM_BINVIEW_BINARY_FILE_H_

#include <memory>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/options.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/store.h"

namespace xylem::binview {

struct Snapshot;

class BinaryFile final : public Store {
 public:
  // Reads only what decides the structure. An error names the offset and the
  // path of the field. "-" is standard input.
  static absl::StatusOr<std::unique_ptr<BinaryFile>> Open(
      const std::string& path, const Options& options = {});

  // For an input that has been opened from `path`, and only peeked at.
  static absl::StatusOr<std::unique_ptr<BinaryFile>> Open(
      Input input, const std::string& path, const Options& options);

  std::string name() const override;

  // Reads every byte, and checks the CRCs that the definition names.
  absl::Status Verify() const override;
  absl::StatusOr<Facts> Describe() const override;

 private:
  BinaryFile(std::shared_ptr<const Snapshot> file, Options options)
      : file_(std::move(file)), options_(std::move(options)) {}

  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t document) const override;
  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t document) const override;

  std::shared_ptr<const Snapshot> file_;
  Options options_;
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_BINARY_FILE_H_
