// Files and encodings for tests.

#ifndef XYLEM_XMLCORE_TESTING_FILES_H_
#define XYLEM_XMLCORE_TESTING_FILES_H_

#include <string>
#include <string_view>

namespace xylem {

// A new, empty directory, which goes with all in it.
class ScratchDirectory {
 public:
  ScratchDirectory();
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;
  ~ScratchDirectory();

  const std::string& path() const { return path_; }
  std::string PathOf(std::string_view name) const;

  // Makes the directories on the way, and returns the path.
  std::string Write(std::string_view name, std::string_view bytes) const;

 private:
  std::string path_;
};

std::string Encoded(std::string_view utf8, const char* encoding);
std::string Gzipped(std::string_view bytes);
std::string Zstded(std::string_view bytes);
std::string Repeated(std::string_view text, size_t count);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TESTING_FILES_H_
