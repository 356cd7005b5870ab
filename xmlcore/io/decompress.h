#ifndef XYLEM_XMLCORE_IO_DECOMPRESS_H_
#define XYLEM_XMLCORE_IO_DECOMPRESS_H_

#include <memory>
#include <string_view>

#include "xmlcore/io/byte_source.h"
#include "xmlcore/io/warning_sink.h"

namespace xylem {

// Whether `head`, which has four bytes if there are as many, starts such data.
bool IsGzip(std::string_view head);
bool IsZstd(std::string_view head);

// Both read any number of members or frames, and verify their checksums. Zeros
// after the last are ignored. Other bytes there are an error, after all the
// data.
std::unique_ptr<ByteSource> Gunzip(std::unique_ptr<PeekableSource> source);
std::unique_ptr<ByteSource> Unzstd(std::unique_ptr<PeekableSource> source);

// `source`, but with a warning in place of the error for bytes after the last
// member or frame. `warn` is called on the thread that reads.
std::unique_ptr<PeekableSource> IgnoringTrailingBytes(
    std::unique_ptr<PeekableSource> source, WarningSink warn);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_DECOMPRESS_H_
