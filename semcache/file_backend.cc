#include "semcache/file_backend.h"

#include <algorithm>
#include <mutex>
#include <utility>
#include <vector>

#include "semcache/file_version.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/file_stamp.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/read_log.h"
#include "xmlcore/reader/spelled_options.h"
#include "xmlcore/source/xml_source.h"

namespace xylem::semcache {
namespace {

using Warner = std::function<void(std::string_view)>;

// A warning is noted without the path at its start, as a later run may spell
// that another way.
std::string_view WithoutPath(std::string_view warning, std::string_view path) {
  return warning.starts_with(Cat(path, ":")) ? warning.substr(path.size())
                                             : warning;
}

// Puts the path back, and passes each warning on once.
Warner Teller(const std::string& path, const Warner& warn) {
  struct Told {
    std::mutex mutex;
    std::vector<std::string> warnings;
  };
  return [path, warn, told = std::make_shared<Told>()](std::string_view noted) {
    const std::lock_guard lock(told->mutex);
    if (warn == nullptr || std::ranges::count(told->warnings, noted) > 0)
      return;
    told->warnings.emplace_back(noted);
    warn(Cat(noted.starts_with(':') ? path : "", noted));
  };
}

}  // namespace

// The options are in the name, so that results for several can stay.
FileBackend::FileBackend(std::string path, const ReaderOptions& reader,
                         std::string_view settings)
    : path_(std::move(path)),
      name_(Spell(reader)),
      version_(path_ == "-" ? "" : FileVersion(path_)),
      reader_(reader),
      tell_(Teller(path_, reader.warn)) {
  PutString(name_, settings);
  PutString(name_, PlaceOf(path_));
  reader_.warn = [path = path_, tell = tell_](std::string_view warning) {
    ReadLog::NoteWarning(WithoutPath(warning, path));
    tell(WithoutPath(warning, path));
  };
}

Backend FileBackend::AsXml() const {
  return OpenedBy(
      [path = path_,
       reader = reader_]() -> absl::StatusOr<std::unique_ptr<Source>> {
        XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
        return XmlSource::Open(std::move(input), {.reader = reader});
      });
}

Backend FileBackend::OpenedBy(
    std::function<absl::StatusOr<std::unique_ptr<Source>>()> open) const {
  // A link may have led elsewhere since the version was taken, and may lead
  // back. A change after the opening gives a version that never comes again.
  auto checked = [path = path_, version = version_, open = std::move(open)] {
    absl::StatusOr<std::unique_ptr<Source>> source = open();
    if (version.empty() || FileVersion(path) != version)
      ReadLog::NoteUnrecognizable(path);
    return source;
  };
  return {name_, version_, std::move(checked), tell_};
}

}  // namespace xylem::semcache
