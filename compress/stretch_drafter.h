// Ours: cuts the document into stretches, the pieces that a query can jump
// over, and marks what is to be compressed in each.

#ifndef XYLEM_COMPRESS_STRETCH_DRAFTER_H_
#define XYLEM_COMPRESS_STRETCH_DRAFTER_H_

#include <functional>
#include <string>

#include "absl/status/status.h"
#include "compress/cold_selection.h"
#include "compress/options.h"
#include "compress/stretch_writer.h"
#include "xmlcore/reader/reader.h"

namespace xylem::compress {

// The second pass: writes the document again, and cuts it into drafts.
// `root_attributes` are ours, with a space before each; they get a stretch of
// their own, and `on_root_attributes` is called just before that is added.
absl::Status DraftDocument(Reader& reader, const Selection& selection,
                           const Options& options,
                           const std::string& root_attributes,
                           const std::function<void()>& on_root_attributes,
                           StretchWriter& writer);

}  // namespace xylem::compress

#endif  // XYLEM_COMPRESS_STRETCH_DRAFTER_H_
