// Ours: tells a compressed file that a tool has reformatted from an edited one.

#ifndef XYLEM_COMPRESS_DIGEST_H_
#define XYLEM_COMPRESS_DIGEST_H_

#define XXH_STATIC_LINKING_ONLY
#include <xxhash.h>

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>

#include "xmlcore/reader/event.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/name_table.h"

namespace xylem::compress {

// Two hashes of a compressed file's events, for when its bytes have changed.
// The exact one covers all that a query or `restore` can see. The loose one
// leaves out what formatting tools change: white space, the order of
// attributes, where namespaces are declared, and the DOCTYPE. Neither covers
// payloads, which have checksums of their own.
class Digest {
 public:
  static constexpr size_t kHashDigits = 16;

  // `reader` is new, and outlives the digest. `uri` is our namespace in it.
  Digest(const Reader& reader, std::string uri);

  void Add(std::span<const Event> batch);

  // The exact hash and then the loose one, in hexadecimal.
  std::string Finish();

 private:
  // Hashes many short strings as one.
  class Hasher {
   public:
    Hasher() { XXH3_64bits_reset(&state_); }
    void Add(std::string_view bytes);
    void AddWithoutSpace(std::string_view text);
    uint64_t Finish();

   private:
    void Drain(size_t least);

    XXH3_state_t state_ = {};
    std::string pending_;
  };

  void AddText(std::string_view text);
  void AddAttached(const Event& event);
  void AddMarkup(const Event& event, std::string_view name);

  const NameTable& names_;
  const std::string uri_;
  Hasher exact_;
  Hasher loose_;
  uint64_t tags_ = 0;
  uint64_t attribute_sum_ = 0;
  std::set<std::string> bindings_;
  size_t depth_ = 0;
  size_t block_depth_ = 0;  // Of the element that holds a block; or 0.
};

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_DIGEST_H_
