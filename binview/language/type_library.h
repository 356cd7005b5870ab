// Section 2.2 b: the libraries that `bintype` and `xmltype` name their types
// from.

#ifndef XYLEM_BINVIEW_LANGUAGE_TYPE_LIBRARY_H_
#define XYLEM_BINVIEW_LANGUAGE_TYPE_LIBRARY_H_

#include <string_view>

#include "absl/status/statusor.h"
#include "binview/bytes/codec.h"

namespace xylem::binview {

inline constexpr std::string_view kLittleEndianLibrary =
    "urn:xylem:types:little-endian";
inline constexpr std::string_view kBigEndianLibrary =
    "urn:xylem:types:big-endian";
inline constexpr std::string_view kSchemaLibrary =
    "http://www.w3.org/2001/XMLSchema-datatypes";

absl::StatusOr<FieldType> FindBinaryType(std::string_view library,
                                         std::string_view name);

// An error unless every value of `type` is one of the XML type.
absl::StatusOr<FieldType> WithXmlType(FieldType type, std::string_view library,
                                      std::string_view name);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LANGUAGE_TYPE_LIBRARY_H_
