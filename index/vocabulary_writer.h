// Ours: the list of the distinct words of a COB-tree, in which contains() finds
// those that have a string inside them.

#ifndef XYLEM_INDEX_VOCABULARY_WRITER_H_
#define XYLEM_INDEX_VOCABULARY_WRITER_H_

#include <cstdint>
#include <string>
#include <string_view>

#include "absl/status/status.h"
#include "index/spool.h"
#include "xmlcore/store/store_file.h"

namespace xylem::index {

class VocabularyWriter {
 public:
  explicit VocabularyWriter(const std::string& beside) : spool_(beside) {}

  // In order. A repeat is dropped.
  void Add(std::string_view word);

  uint64_t bytes() const { return spool_.size() + block_.size(); }

  // Adds at least one block.
  absl::Status WriteTo(StoreWriter& file);

 private:
  Spool spool_;  // The leaves of the tree must have the file to themselves.
  std::string block_;
  std::string last_;
  absl::Status status_;
};

}  // namespace xylem::index

#endif  // XYLEM_INDEX_VOCABULARY_WRITER_H_
