// The STB-tree and the COB-tree of Shimizu and Yoshikawa, "An XML Index on
// B+-Tree for Content and Structural Search", in one file with the documents.
//
//   auto builder = index::Builder::Create("papers.index");
//   (*builder)->Add("a.xml", **XmlFile("a.xml")());
//   (*builder)->Commit();
//   auto store = index::IndexStore::Open("papers.index");

#ifndef XYLEM_INDEX_BUILDER_H_
#define XYLEM_INDEX_BUILDER_H_

#include <memory>
#include <string>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "index/options.h"
#include "xmlcore/reader/reader.h"

namespace xylem::index {

class Builder {
 public:
  static absl::StatusOr<std::unique_ptr<Builder>> Create(
      const std::string& path, const Options& options = {});

  virtual ~Builder() = default;

  // Takes all the events of a new reader. An error is final.
  virtual absl::Status Add(const std::string& name, Reader& reader) = 0;

  // Once. Until this succeeds, the path has what it had before.
  virtual absl::Status Commit() = 0;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_BUILDER_H_
