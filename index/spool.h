// Ours: the temporary file that building an index spills to.

#ifndef XYLEM_INDEX_SPOOL_H_
#define XYLEM_INDEX_SPOOL_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/io/random_access_file.h"

namespace xylem::index {

// Strings that are put aside in a nameless file, and read again in order.
class Spool {
 public:
  // The file is made in the directory of `beside`, when it is first needed.
  explicit Spool(const std::string& beside) : path_(beside + ".sorting") {}

  absl::Status Append(std::string_view frame);

  // Where the next frame will start.
  uint64_t size() const { return size_; }

  // Replaces `frame` with the one at `offset`, and moves that on. After this,
  // nothing more can be appended.
  absl::Status Read(uint64_t& offset, std::string& frame);

 private:
  const std::string path_;
  std::unique_ptr<AtomicFile> writer_;  // Never committed.
  std::unique_ptr<RandomAccessFile> reader_;
  uint64_t size_ = 0;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_SPOOL_H_
