#ifndef XYLEM_XMLCORE_READER_READER_FACTORY_H_
#define XYLEM_XMLCORE_READER_READER_FACTORY_H_

#include <functional>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"

namespace xylem {

// A document that can be read more than once: each call starts again.
using ReaderFactory = std::function<absl::StatusOr<std::unique_ptr<Reader>>()>;

// `path` is a regular file, which may be in gzip or zstd.
inline ReaderFactory XmlFile(std::string path, ReaderOptions options = {}) {
  return [path = std::move(path),
          options =
              std::move(options)]() -> absl::StatusOr<std::unique_ptr<Reader>> {
    XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
    return Reader::Open(std::move(input), options);
  };
}

// `xml` must outlive the factory and its readers.
inline ReaderFactory XmlInMemory(std::string_view xml) {
  return [xml] { return Reader::Open(Input::FromMemory(xml)); };
}

// Gives the new `reader` to its first caller, and an error to the others.
inline ReaderFactory ReadOnce(std::unique_ptr<Reader> reader) {
  std::string name = reader->input().name;
  return [name = std::move(name),
          held = std::make_shared<std::unique_ptr<Reader>>(
              std::move(reader))]() -> absl::StatusOr<std::unique_ptr<Reader>> {
    if (*held != nullptr) return std::move(*held);
    return absl::FailedPreconditionError(
        Cat(name, ": the input has been read, and cannot be read again"));
  };
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_READER_FACTORY_H_
