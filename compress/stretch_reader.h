// Ours: reads a compressed file by its structure table, jumping over what is
// not needed.

#ifndef XYLEM_COMPRESS_STRETCH_READER_H_
#define XYLEM_COMPRESS_STRETCH_READER_H_

#include <cstdint>
#include <vector>

#include "compress/block.h"
#include "compress/structure_table.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/reader/stored_xml.h"

namespace xylem::compress {

// A flag for each stretch, and for each block.
struct ReadingPlan {
  std::vector<uint8_t> read;
  std::vector<uint8_t> inflate;

  // Blocks that are not inflated are left in as text.
  bool scans_payloads = false;
};

// The XML of the stretches that `plan` reads, with its blocks inflated in
// parallel. All but the plan must outlive the result.
XmlPieces ReadStretches(const RandomAccessFile& file,
                        const StructureTable& table, ReadingPlan plan,
                        int threads, InputInfo& info, Inflations& inflations);

// Whether our own markup at the start of the file is as the table has it.
bool HeadFitsTable(const RandomAccessFile& file, const StructureTable& table);

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_STRETCH_READER_H_
