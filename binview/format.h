// Section 3.1: format definitions, and the registry that finds one for a file.
//
//   Registry registry;
//   registry.Add({.definition = "point.xml", .extensions = {"pt"}});
//   auto format = registry.Find("a.pt", first_bytes);

#ifndef XYLEM_BINVIEW_FORMAT_H_
#define XYLEM_BINVIEW_FORMAT_H_

#include <memory>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace xylem::binview {

struct Definition;

// A compiled definition. It is cheap to copy, and any threads can share it.
class Format {
 public:
  // The path of a definition; or "xylem:bmp.xml" and the like for a built-in
  // one. An error names the file and the line.
  static absl::StatusOr<Format> Load(const std::string& location);

  // `name` stands for its path, in messages and for includes.
  static absl::StatusOr<Format> Parse(std::string_view xml,
                                      const std::string& name = "definition");

  // For binview; not a stable interface.
  const std::shared_ptr<const Definition>& definition() const {
    return definition_;
  }

 private:
  explicit Format(std::shared_ptr<const Definition> definition)
      : definition_(std::move(definition)) {}

  std::shared_ptr<const Definition> definition_;
};

// Its const functions can be called from many threads. Each definition is
// compiled once, when it is first needed.
class Registry {
 public:
  struct Entry {
    std::string name = {};
    std::string definition;  // As for Format::Load.

    // How a file starts, in hexadecimal; ".." is any byte.
    std::vector<std::string> magics = {};
    std::vector<std::string> extensions = {};  // Without the dot, in any case.
  };

  // As many bytes as a magic may have.
  static constexpr size_t kHeadSize = 256;

  // With the built-in formats: bmp, wav, png, jpeg and tiff.
  Registry();

  // A later entry comes before earlier ones.
  absl::Status Add(Entry entry);
  absl::Status AddFile(const std::string& path);

  // `head` is the start of the file. Magic decides first; then the extension,
  // unless the file starts like XML. So XML is left to xmlcore.
  bool Recognizes(std::string_view path, std::string_view head) const {
    return Match(path, head) != nullptr;
  }
  absl::StatusOr<Format> Find(std::string_view path,
                              std::string_view head) const;

  // The format of that name; else the definition at that path.
  absl::StatusOr<Format> Named(const std::string& name) const;

 private:
  struct Slot;

  Slot* Match(std::string_view path, std::string_view head) const;

  std::vector<std::shared_ptr<Slot>> slots_;  // The newest is first.
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_FORMAT_H_
