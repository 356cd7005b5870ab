#ifndef XYLEM_XMLCORE_SOURCE_COLLECTION_H_
#define XYLEM_XMLCORE_SOURCE_COLLECTION_H_

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/directory_walk.h"

namespace xylem {

// What is found in a directory.
struct Census {
  void Add(const Census& later);

  // Documents, and errors in their place.
  size_t inputs = 0;

  // Files that are not XML.
  size_t skipped = 0;

  // Those that start as XML does, but are HTML and not well-formed.
  size_t html_pages = 0;
  std::string first_html_page;
};

struct Collection {
  // Paths; and, in their place, the errors of what could not be listed.
  std::vector<absl::StatusOr<std::string>> files;
  Census census;
};

// The documents that `path` stands for. Of a directory, these are the files in
// it and below, by the bytes of their names, that are named *.xml or start with
// '<', both also when compressed. It leaves out hidden files, DTDs and links to
// directories. Anything else stands for itself.
// So does a directory or a file that `is_one_input`.
//
// What looks like HTML is read with `reader`, and kept if it is well-formed.
Collection ListDocuments(
    const std::string& path,
    const std::function<bool(const std::string&)>& is_one_input,
    const FileFilter& filter = {}, const ReaderOptions& reader = {});

// For a caller that walks a directory itself: whether an entry is such a
// document. It is counted in `census`.
absl::StatusOr<bool> IsDocument(
    const DirectoryWalk::Entry& entry,
    const std::function<bool(const std::string&)>& is_one_input,
    const ReaderOptions& reader, Census& census);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_COLLECTION_H_
