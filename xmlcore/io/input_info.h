#ifndef XYLEM_XMLCORE_IO_INPUT_INFO_H_
#define XYLEM_XMLCORE_IO_INPUT_INFO_H_

#include <atomic>
#include <cstdint>
#include <memory>
#include <string>
#include <utility>

namespace xylem {

// What is known of an input, beside its bytes.
struct InputInfo {
  std::string name;       // For messages.
  std::string directory;  // Of a regular file; otherwise empty.
  std::string container;  // "gzip", "zstd" or empty.
  uint64_t size = 0;      // As stored; 0 if not known.

  // Of a regular file.
  uint64_t device = 0;
  uint64_t inode = 0;
  uint64_t stamp = 0;  // Its ShortStamp, from before it was read.

  // A pipe or a terminal: a read may wait for ever.
  bool may_block = false;

  // Stored bytes read so far. Any thread may look.
  std::atomic<uint64_t> bytes_read = 0;
};

inline std::shared_ptr<InputInfo> NewInputInfo(std::string name,
                                               uint64_t size) {
  auto info = std::make_shared<InputInfo>();
  info->name = std::move(name);
  info->size = size;
  return info;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_INPUT_INFO_H_
