// How a technique presents itself to the xylem command and to the comparison.
//
// Each package defines `const Technique& AsTechnique()` in its namespace, in
// its target `:technique`, and techniques/BUILD lists the packages.

#ifndef XYLEM_XMLCORE_TECHNIQUE_TECHNIQUE_H_
#define XYLEM_XMLCORE_TECHNIQUE_TECHNIQUE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"

namespace xylem {

class Reader;
class Store;
class StoreBuilder;
struct OpenOptions;

struct Technique {
  enum class Kind : uint8_t {
    kPlain,  // None: the document as it is.
    kStore,  // Is built from XML, and queried in its place.
    kCache,  // Stands in front of any input.
    kView,   // Shows as XML what is not.
  };

  // The command that builds a store, which has the technique's name.
  struct Building {
    std::string_view summary;
    std::string_view examples;
    std::string_view output = "STORE";  // As the help calls it.
    bool takes_workload = false;
    bool takes_collection = false;
    std::unique_ptr<StoreBuilder> (*new_builder)() = nullptr;
  };

  // A store is told from its content. It has `is_file` or `is_directory`.
  struct Opening {
    bool (*is_file)(std::string_view first_bytes) = nullptr;
    bool (*is_directory)(const std::string& path) = nullptr;
    absl::StatusOr<std::unique_ptr<Store>> (*open)(
        const std::string& path, const OpenOptions& options) = nullptr;

    // For a store that is itself XML, and so may have been reformatted or come
    // through a pipe. Both take a new reader.
    bool (*is_document)(const Reader& reader) = nullptr;
    std::unique_ptr<Store> (*from_reader)(std::unique_ptr<Reader> reader,
                                          const OpenOptions& options) = nullptr;

    // With `is_directory`, which is false of one that has no file of such a
    // name.
    bool (*is_name_of_part)(std::string_view file_name) = nullptr;
  };

  std::string_view name;
  Kind kind;
  std::string_view suffix = {};  // For the name of what it writes.
  Building building = {};
  Opening opening = {};
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_TECHNIQUE_TECHNIQUE_H_
