#ifndef XYLEM_XBW_ARCHIVE_ARCHIVE_READER_H_
#define XYLEM_XBW_ARCHIVE_ARCHIVE_READER_H_

#include <cstddef>
#include <memory>

#include "xbw/archive/archive.h"
#include "xbw/archive/document_cursor.h"
#include "xmlcore/base/crew.h"
#include "xmlcore/reader/reader.h"

namespace xylem::xbw {

// A thread should get to the end of its section while the one before is
// printed.
inline constexpr Slack kSlackForSections = {.bytes_of_turn = size_t{12} << 20,
                                            .turns_for_each_thread = 2};

// Gives what the cursor's projection has of a document. Each section is a range
// for Divide, unless the consumer needs it together with the one before.
std::unique_ptr<Reader> ReadArchived(
    const Archive& archive, size_t number,
    std::shared_ptr<const ArchivedDocument> document,
    std::shared_ptr<DocumentCursor> cursor, int threads);

}  // namespace xylem::xbw

#endif  // XYLEM_XBW_ARCHIVE_ARCHIVE_READER_H_
