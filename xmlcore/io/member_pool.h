// Decompression on many threads, for a container whose members can be found
// without decompressing them: the blocks of bgzip, and the frames of zstd.

#ifndef XYLEM_XMLCORE_IO_MEMBER_POOL_H_
#define XYLEM_XMLCORE_IO_MEMBER_POOL_H_

#include <cstddef>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/io/byte_source.h"

namespace xylem {

class MemberPool {
 public:
  struct Format {
    // The size of the member that starts `offset` bytes ahead, if it is all
    // there and its end can be found cheaply; else 0.
    size_t (*member_size)(PeekableSource& source, size_t offset);

    // A decompressor for one thread.
    std::unique_ptr<ByteSource> (*open)(std::unique_ptr<PeekableSource>);
  };

  static size_t BgzipBlockSize(PeekableSource& source, size_t offset);
  static size_t ZstdFrameSize(PeekableSource& source, size_t offset);

  MemberPool(Format format, int threads)
      : format_(format), threads_(threads), pool_(threads) {}

  // As ByteSource::Read, for the members that `source` starts with. It returns
  // 0 once it has given all that it can find.
  absl::StatusOr<size_t> Read(PeekableSource& source, std::span<char> buffer);

 private:
  bool Submit(PeekableSource& source);

  const Format format_;
  const size_t threads_;
  OrderedPool<std::unique_ptr<PeekableSource>> pool_;
  std::unique_ptr<PeekableSource> current_;
  std::vector<std::string> spare_;  // Empty, but their pages are there.
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_MEMBER_POOL_H_
