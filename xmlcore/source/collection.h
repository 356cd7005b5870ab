#ifndef XYLEM_XMLCORE_SOURCE_COLLECTION_H_
#define XYLEM_XMLCORE_SOURCE_COLLECTION_H_

#include <cstddef>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem {

struct Collection {
  // Paths; and, in their place, the errors of what could not be listed.
  std::vector<absl::StatusOr<std::string>> files;

  // Files that are not XML.
  size_t skipped = 0;
};

// The documents that `path` stands for. Of a directory, these are the files in
// it and below, by the bytes of their names, that are named *.xml or start with
// '<', both also when compressed. It leaves out hidden files, DTDs and links to
// directories. Anything else stands for itself.
// So does a directory or a file that `is_one_input`.
Collection ListDocuments(
    const std::string& path,
    const std::function<bool(const std::string&)>& is_one_input);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_SOURCE_COLLECTION_H_
