// Ours: reads a compressed document without its table, as the XML that it is,
// from start to end. That is the way for a pipe, and for a file whose bytes no
// longer fit its table.

#ifndef XYLEM_COMPRESS_SEQUENTIAL_SCANNER_H_
#define XYLEM_COMPRESS_SEQUENTIAL_SCANNER_H_

#include <memory>
#include <optional>
#include <span>

#include "absl/status/statusor.h"
#include "compress/block.h"
#include "xmlcore/analysis/path_pattern.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem::compress {

struct ScanOptions {
  ReaderOptions reader = {};

  // The file has the length that it was written with, so no formatting tool has
  // been at it, and any difference is damage.
  bool exact = false;

  // A missing or damaged table is an error, though it is not needed.
  bool checks_table = false;

  std::shared_ptr<Inflations> inflations = std::make_shared<Inflations>();
};

// Whether the root element of a new reader has our namespace and our digest.
bool DeclaresCompression(const Reader& reader);

class Scanner {
 public:
  // Takes a new reader up to the root's start tag.
  static absl::StatusOr<std::shared_ptr<Scanner>> Open(
      std::unique_ptr<Reader> raw, ScanOptions options);

  virtual ~Scanner() = default;

  // The document that was compressed was a compressed one.
  virtual bool is_nested() const = 0;

  // Of the raw XML, but without our declaration.
  virtual const NameTable& names() const = 0;
  virtual std::span<const NamespaceBinding> root_declarations() const = 0;
  virtual const InputInfo& input() const = 0;

  // Once: the document, with the blocks inflated in which `pattern` might
  // demand something. Without a pattern, all.
  virtual absl::StatusOr<std::unique_ptr<Reader>> Read(
      std::optional<PathPattern> pattern) = 0;
};

// The document that a new reader of a compressed one stands for.
absl::StatusOr<std::unique_ptr<Reader>> InflateAll(std::unique_ptr<Reader> raw,
                                                   ScanOptions options);

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_SEQUENTIAL_SCANNER_H_
