#ifndef XYLEM_XMLCORE_IO_TEMPORARY_PLACE_H_
#define XYLEM_XMLCORE_IO_TEMPORARY_PLACE_H_

#include <cstdlib>
#include <string>

namespace xylem {

// The directory that $TMPDIR names; else `otherwise`.
inline std::string TemporaryPlace(const char* otherwise = "/tmp") {
  const char* place = std::getenv("TMPDIR");
  return place != nullptr && *place != '\0' ? place : otherwise;
}

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_TEMPORARY_PLACE_H_
