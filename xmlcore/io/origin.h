#ifndef XYLEM_XMLCORE_IO_ORIGIN_H_
#define XYLEM_XMLCORE_IO_ORIGIN_H_

#include <sys/stat.h>

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/descriptor.h"
#include "xmlcore/io/input_info.h"

namespace xylem {

// A smaller file is read whole when it is opened, with one call, and closed.
inline constexpr uint64_t kSmallFileBytes = uint64_t{64} << 10;

// Where the stored bytes of an input come from, as often as they are needed.
class InputOrigin : public std::enable_shared_from_this<InputOrigin> {
 public:
  virtual ~InputOrigin() = default;

  // The bytes from their start. They keep `info` up to date.
  virtual absl::StatusOr<std::unique_ptr<PeekableSource>> Open(
      std::shared_ptr<InputInfo> info) = 0;

  // Whether Open would work now. Of a pipe only the start is kept, unless
  // KeepAll is called in time.
  virtual bool is_whole() const { return true; }
  virtual void KeepAll() {}
};

// `bytes` must outlive it.
std::shared_ptr<InputOrigin> MemoryOrigin(std::string_view bytes);

// A regular file, from the place where `file` stands.
std::shared_ptr<InputOrigin> FileOrigin(Descriptor file,
                                        const struct stat& status,
                                        bool is_shared);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_ORIGIN_H_
