// Ours: how a commit writes the values that keep their size.

#ifndef XYLEM_BINVIEW_EDIT_PATCHES_H_
#define XYLEM_BINVIEW_EDIT_PATCHES_H_

#include <cstdint>
#include <map>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "binview/bytes/codec.h"
#include "binview/bytes/field_reader.h"
#include "binview/bytes/virtual_stream.h"

namespace xylem::binview {

// Changes to a stream that move nothing. Each function says whether it changed
// any bit.
class Patches {
 public:
  explicit Patches(const VirtualStream& stream)
      : stream_(stream), reader_(stream) {}

  bool PutWord(const Codec& codec, uint64_t bit, uint64_t word);
  bool PutBytes(uint64_t offset, std::string_view bytes);

  // Lays the changes over `bytes`, which are those of the stream at `offset`.
  void Overlay(uint64_t offset, std::span<char> bytes) const;

  absl::StatusOr<VirtualStream> Apply() const;

 private:
  static constexpr uint64_t kBlockBytes = 256;

  std::string Current(uint64_t offset, uint64_t size);

  const VirtualStream& stream_;
  FieldReader reader_;
  std::map<uint64_t, std::string> blocks_;  // Changed copies, by their offsets.
};

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_EDIT_PATCHES_H_
