// Ours: each frame of a spool is its size, in eight bytes, and its bytes.

#include "index/spool.h"

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"

namespace xylem::index {

absl::Status Spool::Append(std::string_view frame) {
  if (writer_ == nullptr) {
    XYLEM_ASSIGN_OR_RETURN(writer_, AtomicFile::Create(path_));
  }
  std::string size;
  PutFixed<uint64_t>(size, frame.size());
  writer_->output().Write(size);
  writer_->output().Write(frame);
  size_ += size.size() + frame.size();
  return writer_->output().status();
}

absl::Status Spool::Read(uint64_t& offset, std::string& frame) {
  if (reader_ == nullptr) {
    XYLEM_RETURN_IF_ERROR(writer_->output().Flush());
    XYLEM_ASSIGN_OR_RETURN(reader_,
                           RandomAccessFile::Open(writer_->provisional_path()));
  }
  XYLEM_ASSIGN_OR_RETURN(const std::string size,
                         reader_->Read(offset, sizeof(uint64_t)));
  XYLEM_ASSIGN_OR_RETURN(frame,
                         reader_->Read(offset + size.size(), FixedAt(size, 0)));
  offset += size.size() + frame.size();
  return absl::OkStatus();
}

}  // namespace xylem::index
