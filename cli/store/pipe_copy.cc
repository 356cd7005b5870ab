#include "cli/store/pipe_copy.h"

#include <algorithm>
#include <cstdint>
#include <memory>
#include <string_view>
#include <utility>

#include "xmlcore/base/status.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/destination.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/reader/stored_xml.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::cli {
namespace {

constexpr uint64_t kPieceBytes = uint64_t{128} << 10;

XmlPieces PiecesOf(std::shared_ptr<const RandomAccessFile> file,
                   std::shared_ptr<InputInfo> info) {
  return [file = std::move(file), info = std::move(info),
          piece = std::string()]() mutable -> absl::StatusOr<std::string_view> {
    XYLEM_ASSIGN_OR_RETURN(
        piece,
        file->Read(info->bytes_read,
                   std::min(kPieceBytes, file->size() - info->bytes_read)));
    info->bytes_read += piece.size();
    return std::string_view(piece);
  };
}

}  // namespace

absl::StatusOr<ReaderFactory> CopyOfPipe(Reader& reader,
                                         const std::string& output,
                                         const ReaderOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(const Destination target, FindDestination(output));
  XYLEM_ASSIGN_OR_RETURN(const std::shared_ptr<AtomicFile> copy,
                         AtomicFile::Create(target.path + ".input"));
  XYLEM_RETURN_IF_ERROR(WriteDocument(reader, copy->output()));
  XYLEM_ASSIGN_OR_RETURN(const std::shared_ptr<const RandomAccessFile> file,
                         RandomAccessFile::Open(copy->provisional_path()));
  return [copy, file, options, name = reader.input().name,
          ids = reader.id_attributes()] {
    const auto info = NewInputInfo(name, file->size());
    return ReadStoredXml(PiecesOf(file, info), info, ids, options);
  };
}

}  // namespace xylem::cli
