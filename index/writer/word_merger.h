#ifndef XYLEM_INDEX_WRITER_WORD_MERGER_H_
#define XYLEM_INDEX_WRITER_WORD_MERGER_H_

#include <cstddef>
#include <cstdint>
#include <deque>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "index/options.h"
#include "index/spool.h"
#include "index/volume/volume.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

// Merges the words of a volume's sections into its COB-tree and its vocabulary.
class WordMerger {
 public:
  // What passes half of the memory goes to a nameless file beside `path`.
  WordMerger(const Options& options, const std::string& path)
      : options_(options), path_(path), spool_(path) {}

  // What EncodeWords gives for the next section.
  absl::Status Add(std::string words);

  absl::Status WriteTo(StoreWriter& file, VolumeLayout& layout);

 private:
  // The words of a section: those in `frame`, and then those in the spool.
  struct Run {
    // False at the end, or after an error.
    bool Next(Spool& spool, absl::Status& status);

    std::string frame;
    uint64_t spool_offset = 0;
    uint64_t spool_end = 0;

    size_t offset = 0;  // In the frame.
    std::string_view word = {};
    std::string_view distances = {};
  };

  const Options& options_;
  const std::string& path_;
  Spool spool_;
  std::deque<Run> runs_;
  uint64_t bytes_ = 0;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_WRITER_WORD_MERGER_H_
