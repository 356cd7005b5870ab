#ifndef XYLEM_XMLCORE_READER_STORED_XML_H_
#define XYLEM_XMLCORE_READER_STORED_XML_H_

#include <functional>
#include <memory>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/tree/id_index.h"

namespace xylem {

// The next piece of some XML in UTF-8, valid until the next call; nothing
// at the end. It may be called from any thread, but from one at a time.
using XmlPieces = std::function<absl::StatusOr<std::string_view>()>;

// Reads XML that a store puts together. An error of `pieces` is passed on as it
// is: lines and columns of the result would mean nothing to the user.
// `id_attributes` stands for an external DTD, which a store does not read.
absl::StatusOr<std::unique_ptr<Reader>> ReadStoredXml(
    XmlPieces pieces, std::shared_ptr<InputInfo> info,
    IdAttributes id_attributes, const ReaderOptions& options);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_STORED_XML_H_
