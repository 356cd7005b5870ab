#include "cli/advise/sample.h"

#include <algorithm>
#include <string_view>

#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/store/path_walk.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/writer/event_writer.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem::cli {
namespace {

// A path with fewer left could not stand for those that are gone.
constexpr double kLeastRecords = 16;

// Its multiples are spread evenly modulo 1, and fall in step with no period
// that records may have.
constexpr double kGoldenRatio = 0.6180339887498949;

struct Sizer {
  void Start(const StartTag& tag) {
    bytes += SizeOfStartTag(tag, *guide.names);
  }
  void End(PathId path) {
    bytes += SizeOfEndTag(guide.summary[path].name, *guide.names);
  }
  void Text(PathId /*parent*/, std::string_view piece) {
    bytes += piece.size();
  }
  void Aside(PathId /*parent*/, const Event& event) {
    bytes += SizeOfEvent(event, *guide.names);
  }
  static absl::Status EndBatch() { return absl::OkStatus(); }

  const Guide& guide;
  uint64_t bytes = 0;
};

class Thinner {
 public:
  Thinner(const PathSummary& summary, const NameTable& names, double share,
          Output& output)
      : summary_(summary),
        names_(names),
        share_(share),
        output_(output),
        writer_(output),
        phases_(summary.size()) {}

  void Start(const StartTag& tag) {
    if (record_ == kRootPath) Choose(tag.path);
    if (!is_dropping_) WriteStartTag(tag.name, tag.attached, names_, writer_);
  }

  void End(PathId path) {
    if (record_ == kRootPath) is_dropping_ = false;
    if (!is_dropping_)
      writer_.EndElement(names_[summary_[path].name].qualified);
    if (path == record_) record_ = kRootPath;
  }

  void Text(PathId /*parent*/, std::string_view piece) {
    if (!is_dropping_) writer_.Text(piece);
  }

  void Aside(PathId /*parent*/, const Event& event) {
    if (!is_dropping_) WriteEvent(event, names_, writer_);
  }

  absl::Status EndBatch() { return output_.status(); }

 private:
  void Choose(PathId path) {
    is_dropping_ = false;
    if (static_cast<double>(summary_[path].nodes) * share_ < kLeastRecords)
      return;
    record_ = path;
    is_dropping_ = phases_[path] >= share_;
    phases_[path] = std::fmod(phases_[path] + kGoldenRatio, 1);
  }

  const PathSummary& summary_;
  const NameTable& names_;
  double share_;
  Output& output_;
  XmlWriter writer_;
  std::vector<double> phases_;
  PathId record_ = kRootPath;  // The path of the open record, if there is one.
  // What follows a record, up to the next tag, shares its fate.
  bool is_dropping_ = false;
};

}  // namespace

absl::StatusOr<Outline> TakeOutline(const ReaderFactory& document) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader, document());
  Outline outline = {.guide = Guide::Of(*reader),
                     .container = reader->input().container};
  Sizer sizer = {outline.guide};
  XYLEM_RETURN_IF_ERROR(WalkPaths(*reader, outline.guide.summary, sizer));
  outline.xml_bytes = sizer.bytes;
  return outline;
}

absl::Status WriteSample(const ReaderFactory& document, const Outline& outline,
                         double share, Output& output) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader, document());
  output.Write(Cat(kXmlDeclaration, outline.guide.doctype, "\n"));
  Thinner thinner(outline.guide.summary, *reader->names(), share, output);
  XYLEM_RETURN_IF_ERROR(WalkPathsAgain(*reader, outline.guide, thinner));
  return output.Flush();
}

}  // namespace xylem::cli
