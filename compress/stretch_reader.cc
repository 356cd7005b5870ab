// Ours: reading stretches, and splicing inflated blocks into them.

#include "compress/stretch_reader.h"

#include <algorithm>
#include <charconv>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/checksum.h"

namespace xylem::compress {
namespace {

// Small stretches that follow each other are read together, up to this size.
constexpr uint64_t kJobBytes = uint64_t{64} << 10;

// XML that is made from parts of `bytes`, in their order, and inflated blocks.
// Up to the first such block it overwrites the bytes, so that a large block
// that stays as it is needs no second buffer.
class SplicedXml {
 public:
  explicit SplicedXml(std::string& bytes) : bytes_(bytes) {}

  void Append(std::string_view part) {
    if (apart_.has_value()) {
      apart_->append(part);
      return;
    }
    std::string::traits_type::move(&bytes_[kept_], part.data(), part.size());
    kept_ += part.size();
  }

  std::string& Growable() {
    if (!apart_.has_value()) {
      apart_.emplace().reserve(2 * bytes_.size());
      apart_->append(bytes_, 0, kept_);
    }
    return *apart_;
  }

  std::string Take() {
    if (apart_.has_value()) return *std::move(apart_);
    bytes_.resize(kept_);
    return std::move(bytes_);
  }

 private:
  std::string& bytes_;
  size_t kept_ = 0;
  std::optional<std::string> apart_;
};

class StretchReader {
 public:
  StretchReader(const RandomAccessFile& file, const StructureTable& table,
                ReadingPlan plan, int threads, InputInfo& info,
                Inflations& inflations)
      : file_(file),
        table_(table),
        plan_(std::move(plan)),
        info_(info),
        inflations_(inflations),
        pool_(std::ranges::count(plan_.inflate, 1) == 0 ? 1 : threads) {}

  absl::StatusOr<std::string_view> Next() {
    if (!std::exchange(started_, true) && !table_.guide.doctype.empty())
      return std::string_view(table_.guide.doctype);
    do {
      while (!pool_.full() && SubmitNext()) {
      }
      if (pool_.empty()) return std::string_view();
      XYLEM_ASSIGN_OR_RETURN(piece_, pool_.Take());
    } while (piece_.empty());
    return std::string_view(piece_);
  }

 private:
  bool SubmitNext() {
    const std::vector<Stretch>& stretches = table_.stretches;
    while (next_ < stretches.size() && plan_.read[next_] == 0) ++next_;
    if (next_ == stretches.size()) return false;

    const size_t first = next_;
    uint64_t size = 0;
    while (next_ < stretches.size() && plan_.read[next_] != 0 &&
           size < kJobBytes)
      size += stretches[next_++].size;
    pool_.Submit(
        [this, first, end = next_, size] { return Read(first, end, size); });
    return true;
  }

  absl::StatusOr<std::string> Read(size_t first, size_t end,
                                   uint64_t size) const {
    const uint64_t offset = table_.stretches[first].offset;
    XYLEM_ASSIGN_OR_RETURN(std::string bytes, file_.Read(offset, size));
    info_.bytes_read += size;

    const auto stretches =
        std::span(table_.stretches).subspan(first, end - first);
    const auto bytes_of = [&](const Stretch& stretch) {
      return std::string_view(bytes).substr(stretch.offset - offset,
                                            stretch.size);
    };
    for (const Stretch& stretch : stretches) {
      if (Checksum(bytes_of(stretch), first++) == stretch.checksum) continue;
      return BadData(
          file_.path(),
          ": the file is damaged, or has been edited, between bytes ",
          stretch.offset, " and ", stretch.offset + stretch.size);
    }
    if (std::ranges::count(stretches, 0, &Stretch::block_count) ==
        std::ssize(stretches))
      return bytes;

    SplicedXml xml(bytes);
    for (const Stretch& stretch : stretches)
      XYLEM_RETURN_IF_ERROR(Splice(stretch, bytes_of(stretch), xml));
    return xml.Take();
  }

  absl::Status Splice(const Stretch& stretch, std::string_view text,
                      SplicedXml& xml) const {
    const bool is_wrapped = stretch.kind == Stretch::Kind::kBlock;
    ByteCursor places(stretch.block_places);
    ByteCursor bytes(text);
    for (uint64_t number = stretch.first_block;
         number < stretch.first_block + stretch.block_count; ++number) {
      BlockPlace place = TakeBlockPlace(places);
      const std::string_view before = bytes.Bytes(place.gap);
      const uint64_t size =
          RecordedSize(bytes.Bytes(bytes.rest().find('>') + 1));
      const Block block = {bytes.Bytes(size), bytes.Bytes(place.skeleton_size),
                           std::move(place.hotspots)};
      const auto at_block = [&](const absl::Status& status) {
        return At(Cat(file_.path(), ": block ", number + 1), status);
      };
      if (!places.ok() || !bytes.ok())
        return at_block(BadData("it is not where the table says"));

      if (!is_wrapped) {
        xml.Append(before);
        xml.Append(">");
      }
      if (plan_.inflate[number] == 0) {
        xml.Append(plan_.scans_payloads ? block.payload : "");
        xml.Append(block.skeleton);
      } else if (const absl::Status status =
                     InflateBlock(block, xml.Growable(), inflations_);
                 !status.ok()) {
        return at_block(status);
      }
    }
    if (!is_wrapped) xml.Append(bytes.rest());
    return absl::OkStatus();
  }

  // Our attributes end with size="N">.
  static uint64_t RecordedSize(std::string_view attributes) {
    attributes.remove_prefix(
        std::min(attributes.size(), attributes.rfind('=') + 2));
    uint64_t size = std::numeric_limits<uint64_t>::max();
    std::from_chars(attributes.data(), attributes.data() + attributes.size(),
                    size);
    return size;
  }

  const RandomAccessFile& file_;
  const StructureTable& table_;
  const ReadingPlan plan_;
  InputInfo& info_;
  Inflations& inflations_;
  bool started_ = false;
  size_t next_ = 0;
  std::string piece_;
  OrderedPool<absl::StatusOr<std::string>> pool_;
};

}  // namespace

XmlPieces ReadStretches(const RandomAccessFile& file,
                        const StructureTable& table, ReadingPlan plan,
                        int threads, InputInfo& info, Inflations& inflations) {
  return [reader = std::make_shared<StretchReader>(file, table, std::move(plan),
                                                   threads, info, inflations)] {
    return reader->Next();
  };
}

bool HeadFitsTable(const RandomAccessFile& file, const StructureTable& table) {
  for (size_t number = 0; number < table.stretches.size(); ++number) {
    const Stretch& stretch = table.stretches[number];
    if (stretch.kind != Stretch::Kind::kOwn) continue;
    if (Checksum(file.Read(stretch.offset, stretch.size).value_or(""),
                 number) != stretch.checksum)
      return false;
  }
  return true;
}

}  // namespace xylem::compress
