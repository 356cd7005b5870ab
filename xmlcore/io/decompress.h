#ifndef XYLEM_XMLCORE_IO_DECOMPRESS_H_
#define XYLEM_XMLCORE_IO_DECOMPRESS_H_

#include <memory>

#include "xmlcore/io/byte_source.h"

namespace xylem {

// Both read any number of members or frames, and verify their checksums.
std::unique_ptr<ByteSource> Gunzip(std::unique_ptr<PeekableSource> source);
std::unique_ptr<ByteSource> Unzstd(std::unique_ptr<PeekableSource> source);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_DECOMPRESS_H_
