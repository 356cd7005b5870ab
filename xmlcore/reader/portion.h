// One file in many processes, in two rounds. First each outlines a share of the
// file: what it does to the open elements, and how many lines it has. From
// those follows where each portion starts, and then each process reads its own.
// A portion goes from the first cut in its share to the first cut after it; as
// the cuts depend only on the bytes and the open elements, neighbours agree on
// them.
//
// This is not a stable interface.

#ifndef XYLEM_XMLCORE_READER_PORTION_H_
#define XYLEM_XMLCORE_READER_PORTION_H_

#include <cstdint>
#include <limits>
#include <span>
#include <string>
#include <vector>

#include "xmlcore/base/bytes.h"
#include "xmlcore/io/position.h"

namespace xylem {

struct ShareOutline {
  // Whether it ends between two pieces of markup, and has no fault. If not, the
  // rest is meaningless, and so are the outlines after it.
  bool is_clean = false;

  uint64_t end_piece = 0;
  uint64_t bytes = 0;
  Extent extent;

  // It ends so many of the open elements, and then leaves these tags open.
  uint64_t closed = 0;
  std::vector<std::string> opened;
};

struct Portion {
  // Of its share. The pieces are those of Chunker::ReadPiece.
  uint64_t first_piece = 0;
  uint64_t end_piece = std::numeric_limits<uint64_t>::max();

  uint64_t bytes_before = 0;
  Position start;
  std::string open_tags;  // As they were written; none for the first portion.

  bool is_first() const { return open_tags.empty(); }
};

// From the outlines of all shares but the last. There are fewer portions than
// shares if an outline is not clean.
std::vector<Portion> PortionsOf(std::span<const ShareOutline> outlines);

void PutOutline(std::string& bytes, const ShareOutline& outline);
ShareOutline TakeOutline(ByteCursor& cursor);
void PutPortion(std::string& bytes, const Portion& portion);
Portion TakePortion(ByteCursor& cursor);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_PORTION_H_
