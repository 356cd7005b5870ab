#include "xmlcore/reader/portion.h"

namespace xylem {

std::vector<Portion> PortionsOf(std::span<const ShareOutline> outlines) {
  std::vector<Portion> portions(1);
  std::vector<std::string> open;
  for (const ShareOutline& outline : outlines) {
    const bool leaves_root_open =
        open.empty() ? outline.closed == 0 && !outline.opened.empty()
                     : outline.closed < open.size();
    if (!outline.is_clean || !leaves_root_open) break;
    open.resize(open.size() - outline.closed);
    open.insert(open.end(), outline.opened.begin(), outline.opened.end());

    Portion next;
    next.first_piece = portions.back().end_piece = outline.end_piece;
    next.bytes_before = portions.back().bytes_before + outline.bytes;
    next.start = portions.back().start + outline.extent;
    for (const std::string& tag : open) next.open_tags += tag;
    portions.push_back(std::move(next));
  }
  return portions;
}

void PutOutline(std::string& bytes, const ShareOutline& outline) {
  for (const uint64_t number :
       {uint64_t{outline.is_clean}, outline.end_piece, outline.bytes,
        outline.extent.line_feeds, outline.extent.last_line, outline.closed,
        uint64_t{outline.opened.size()}})
    PutVarint(bytes, number);
  for (const std::string& tag : outline.opened) PutString(bytes, tag);
}

ShareOutline TakeOutline(ByteCursor& cursor) {
  ShareOutline outline = {
      cursor.Varint() != 0, cursor.Varint(),
      cursor.Varint(),      {cursor.Varint(), cursor.Varint()},
      cursor.Varint(),      std::vector<std::string>(cursor.Count())};
  for (std::string& tag : outline.opened) tag = cursor.String();
  return outline;
}

void PutPortion(std::string& bytes, const Portion& portion) {
  for (const uint64_t number :
       {portion.first_piece, portion.end_piece, portion.bytes_before,
        portion.start.line, portion.start.column})
    PutVarint(bytes, number);
  PutString(bytes, portion.open_tags);
}

Portion TakePortion(ByteCursor& cursor) {
  return {cursor.Varint(),
          cursor.Varint(),
          cursor.Varint(),
          {cursor.Varint(), cursor.Varint()},
          std::string(cursor.String())};
}

}  // namespace xylem
