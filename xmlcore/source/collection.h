#ifndef XYLEM_XMLCORE_SOURCE_COLLECTION_H_
#define XYLEM_XMLCORE_SOURCE_COLLECTION_H_

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "xmlcore/reader/options.h"

namespace xylem {

struct Collection {
  // Paths; and, in their place, the errors of what could not be listed.
  std::vector<absl::StatusOr<std::string>> files;

  // Files that are not XML.
  size_t skipped = 0;

  // Those that start as XML does, but are HTML and not well-formed.
  std::vector<std::string> html_pages;
};

// Shell patterns, in which `*` also matches a slash. One without a slash is for
// a name. One with a slash is for a path, either below the directory that is
// listed or with it.
struct FileFilter {
  std::vector<std::string> include = {};  // Files must match one, if any.
  std::vector<std::string> exclude = {};  // For directories too.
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

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_COLLECTION_H_
