// Decompresses the zstd blocks of a store ahead of their use.

#ifndef XYLEM_XMLCORE_STORE_BLOCK_INFLATER_H_
#define XYLEM_XMLCORE_STORE_BLOCK_INFLATER_H_

#include <cstdint>
#include <deque>
#include <string>
#include <vector>

#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/store/blocks.h"

namespace xylem {

// Empty if it is damaged.
std::string Inflated(const Blocks& blocks, uint64_t number);

class BlockInflater {
 public:
  // `numbers` are in the order of their use. `threads` is as for ThreadCount.
  BlockInflater(const Blocks& blocks, std::vector<uint64_t> numbers,
                int threads);

  // As Inflated. A block that is not the next of the list is done on the spot.
  std::string Take(uint64_t number);

 private:
  void Submit();

  const Blocks& blocks_;
  const std::vector<uint64_t> numbers_;
  size_t submitted_ = 0;
  size_t taken_ = 0;
  std::deque<std::string> ready_;
  OrderedPool<std::deque<std::string>> pool_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_STORE_BLOCK_INFLATER_H_
