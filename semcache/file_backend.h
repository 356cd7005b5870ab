// Ours: a file or a directory behind a cache, with all that its results depend
// on in their keys.
//
//   auto source = cache.NewSource(FileBackend("shop.xml").AsXml());

#ifndef XYLEM_SEMCACHE_FILE_BACKEND_H_
#define XYLEM_SEMCACHE_FILE_BACKEND_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "semcache/cached_source.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/source.h"

namespace xylem::semcache {

class FileBackend {
 public:
  // Takes the file's version, so make it before opening the file. `settings`
  // spells whatever else you open it with that can change an answer, such as
  // the name of a binary format. `reader.warn` gets each warning once, also
  // when the query is a hit.
  explicit FileBackend(std::string path, const ReaderOptions& reader = {},
                       std::string_view settings = "");

  // For XML, which may be in gzip or zstd.
  Backend AsXml() const;

  // For a store or a binary file. `open` reads XML with reader(), and loads any
  // format definition itself, so that the cache sees which files that takes.
  Backend OpenedBy(
      std::function<absl::StatusOr<std::unique_ptr<Source>>()> open) const;

  const ReaderOptions& reader() const { return reader_; }

 private:
  std::string path_;
  std::string name_;
  std::string version_;
  ReaderOptions reader_;
  std::function<void(std::string_view)> tell_;
};

}  // namespace xylem::semcache

#endif  // XYLEM_SEMCACHE_FILE_BACKEND_H_
