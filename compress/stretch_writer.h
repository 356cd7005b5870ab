// Ours: compresses the blocks of drafted stretches, and writes the stretches.

#ifndef XYLEM_COMPRESS_STRETCH_WRITER_H_
#define XYLEM_COMPRESS_STRETCH_WRITER_H_

#include <cstdint>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "compress/block.h"
#include "compress/options.h"
#include "compress/structure_table.h"
#include "xmlcore/analysis/parts.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/io/output.h"

namespace xylem::compress {

// Some of the document as plain XML, with the ranges of it that should become
// blocks.
struct Draft {
  struct Cold {
    size_t begin = 0;  // Directly after the start tag that will hold the block.
    size_t end = 0;
    std::vector<Part> parts;

    // `at` counts from `begin`, in the bytes that are not hotspots.
    std::vector<Hotspot> hotspots;
    std::string skeleton;

    std::string payload;  // Stays empty if the block would not be smaller.
  };

  // Of kBlock, the one cold range is all of it.
  Stretch::Kind kind = Stretch::Kind::kRun;
  std::string xml;
  std::vector<Part> parts;
  std::vector<Cold> cold;
};

// Compresses drafts in parallel, and writes them in order as stretches.
class StretchWriter {
 public:
  // All must outlive the writer.
  StretchWriter(const Options& options, std::string prefix, Output& output,
                StructureTableBuilder& table);
  ~StretchWriter();

  void Add(Draft draft);

  // Writes all that has been added.
  void Flush();

  const absl::Status& status() const { return output_.status(); }

 private:
  void DeflateCold(Draft& draft) const;
  std::string Attributes(const Draft::Cold& cold, uint64_t id) const;
  void Write(const Draft& draft);

  const Options& options_;
  const std::string prefix_;
  Output& output_;
  StructureTableBuilder& table_;
  OrderedPool<Draft> pool_;
};

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_STRETCH_WRITER_H_
