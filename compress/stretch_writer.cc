// Ours: writing stretches.

#include "compress/stretch_writer.h"

#include <limits>
#include <string_view>
#include <utility>

#include "compress/own_markup.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/store/path_table.h"

namespace xylem::compress {
namespace {

// A block's id is not known when it is compressed, so its length is guessed
// high.
constexpr uint64_t kLargeId = 999'999'999;

}  // namespace

StretchWriter::StretchWriter(const Options& options, std::string prefix,
                             Output& output, StructureTableBuilder& table)
    : options_(options),
      prefix_(std::move(prefix)),
      output_(output),
      table_(table),
      pool_(ThreadCount(options.threads)) {}

StretchWriter::~StretchWriter() = default;

void StretchWriter::Add(Draft draft) {
  pool_.Submit([this, draft = std::move(draft)]() mutable {
    DeflateCold(draft);
    return std::move(draft);
  });
  if (pool_.full()) Write(pool_.Take());
}

void StretchWriter::Flush() {
  while (!pool_.empty()) Write(pool_.Take());
}

void StretchWriter::DeflateCold(Draft& draft) const {
  const size_t wrapper = draft.kind == Stretch::Kind::kBlock
                             ? 2 * (prefix_.size() + kBlockElement.size()) + 7
                             : 0;
  for (Draft::Cold& cold : draft.cold) {
    std::string_view rest =
        std::string_view(draft.xml).substr(cold.begin, cold.end - cold.begin);
    std::string bytes;
    for (const Hotspot& hotspot : cold.hotspots) {
      const size_t before = hotspot.at - bytes.size();
      bytes += rest.substr(0, before);
      rest.remove_prefix(before + hotspot.size);
    }
    bytes += rest;
    if (bytes.size() > std::numeric_limits<uint32_t>::max())
      continue;  // gzip cannot say so.

    cold.payload = Deflate(bytes, options_.codec);
    const size_t size = wrapper + Attributes(cold, kLargeId).size() +
                        cold.payload.size() + cold.skeleton.size();
    if (size >= cold.end - cold.begin) cold.payload.clear();
  }
  std::erase_if(draft.cold,
                [](const Draft::Cold& cold) { return cold.payload.empty(); });
  if (draft.cold.empty() && draft.kind == Stretch::Kind::kBlock)
    draft.kind = Stretch::Kind::kRun;
}

std::string StretchWriter::Attributes(const Draft::Cold& cold,
                                      uint64_t id) const {
  const auto attribute = [&](std::string_view name, const auto& value) {
    return Cat(" ", prefix_, ":", name, "=\"", value, "\"");
  };
  std::string places;
  for (const Hotspot& hotspot : cold.hotspots)
    places += Cat(places.empty() ? "" : " ", hotspot.at, "/", hotspot.depth);
  return Cat(attribute(kIdAttribute, id),
             places.empty() ? "" : attribute(kHotAttribute, places),
             attribute(kSizeAttribute, cold.payload.size()));
}

void StretchWriter::Write(const Draft& draft) {
  const bool is_wrapped = draft.kind == Stretch::Kind::kBlock;
  std::string text = is_wrapped ? Cat("<", prefix_, ":", kBlockElement) : "";
  std::string places;
  size_t copied = 0;
  size_t previous_end = 0;
  uint64_t block = table_.block_count();
  for (const Draft::Cold& cold : draft.cold) {
    if (!is_wrapped) text.append(draft.xml, copied, cold.begin - 1 - copied);
    PutBlockPlace(places, {text.size() - previous_end, cold.skeleton.size(),
                           cold.hotspots});
    for (const Part part : cold.parts) table_.blocks().Note(part, block);
    text += Cat(Attributes(cold, ++block), ">", cold.payload, cold.skeleton);
    previous_end = text.size();
    copied = cold.end;
  }
  text.append(draft.xml, copied);
  if (is_wrapped) text += Cat("</", prefix_, ":", kBlockElement, ">");

  const uint64_t number =
      table_.AddStretch(draft.kind, text, draft.cold.size(), places);
  PathTableBuilder& paths =
      draft.kind == Stretch::Kind::kFrame ? table_.frames() : table_.runs();
  for (const Part part : draft.parts) paths.Note(part, number);
  output_.Write(text);
}

}  // namespace xylem::compress
