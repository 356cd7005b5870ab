#ifndef XYLEM_XMLCORE_IO_TEMPORARY_DIRECTORY_H_
#define XYLEM_XMLCORE_IO_TEMPORARY_DIRECTORY_H_

#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "xmlcore/base/strings.h"

namespace xylem {

// A private directory that goes with this object. If its process is killed
// instead, the next one that is made in the same place removes it.
class TemporaryDirectory {
 public:
  static absl::StatusOr<std::unique_ptr<TemporaryDirectory>> Create(
      const std::string& parent);

  TemporaryDirectory(const TemporaryDirectory&) = delete;
  TemporaryDirectory& operator=(const TemporaryDirectory&) = delete;
  ~TemporaryDirectory();

  const std::string& path() const { return path_; }
  std::string PathOf(std::string_view name) const {
    return Cat(path_, "/", name);
  }

 private:
  TemporaryDirectory(std::string path, int lock)
      : path_(std::move(path)), lock_(lock) {}

  std::string path_;
  int lock_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_TEMPORARY_DIRECTORY_H_
