// Tells the kind of an input from its content, and opens it.

#ifndef XYLEM_CLI_INPUT_OPEN_INPUT_H_
#define XYLEM_CLI_INPUT_OPEN_INPUT_H_

#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "cli/input/binary_inputs.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/source/collection.h"
#include "xmlcore/source/store.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/technique/technique.h"

namespace xylem::cli {

struct InputOptions {
  ReaderOptions reader = {};

  // Builds a tree of all that is read, instead of streaming.
  bool builds_tree = false;

  // Queries a store only as its paper does, without our shortcuts.
  bool as_published = false;

  // Takes a store of this technique for the XML that it is, if it is XML.
  const Technique* unrecognized = nullptr;

  BinaryInputs binary = {};

  // Whether a directory stands for its binary files, too.
  bool lists_binary_files = true;

  FileFilter filter = {};

  // As in XmlSource::Options.
  bool may_run_one_by_one = false;
  std::shared_ptr<PlanCache> plans = nullptr;
};

// `path` is a file, "-", or a directory for which IsStoreDirectory holds.
absl::StatusOr<std::unique_ptr<Store>> OpenInput(const std::string& path,
                                                 const InputOptions& options);

// The same for a file that has been opened.
absl::StatusOr<std::unique_ptr<Store>> OpenInput(const std::string& path,
                                                 Input input,
                                                 const InputOptions& options);

// The same, but null for a binary file, which is left in `input`.
absl::StatusOr<std::unique_ptr<Store>> OpenUnlessBinary(
    const std::string& path, Input& input, const InputOptions& options);

// Whether a directory is one store, rather than a collection of documents.
bool IsStoreDirectory(const std::string& path);

// Whether a directory with a file of this name may be one.
bool IsNameOfStorePart(std::string_view name);

// Whether `path` is a regular file that starts as a store does.
bool IsStoreFile(const std::string& path);

// Whether `path` can be opened again, and gives the same.
bool IsRereadable(const std::string& path);

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_OPEN_INPUT_H_
