#ifndef XYLEM_XMLCORE_IO_WARNING_SINK_H_
#define XYLEM_XMLCORE_IO_WARNING_SINK_H_

#include <functional>
#include <string>

namespace xylem {

// Takes what a ByteSource has to say of its bytes, without the file's name.
using WarningSink = std::function<void(std::string)>;

}  // namespace xylem

#endif  // XYLEM_XMLCORE_IO_WARNING_SINK_H_
