#ifndef XYLEM_XMLCORE_IO_SPOOL_H_
#define XYLEM_XMLCORE_IO_SPOOL_H_

#include <memory>

#include "xmlcore/io/descriptor.h"
#include "xmlcore/io/origin.h"

namespace xylem {

// Lets a pipe be read more than once. Its first megabyte is kept in memory.
// After KeepAll, the rest goes to a file without a name in $TMPDIR, which ends
// with the process however that ends. If that file cannot be written, the
// reader that has come furthest can still go on.
std::shared_ptr<InputOrigin> PipeOrigin(Descriptor pipe);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_SPOOL_H_
