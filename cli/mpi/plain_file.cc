#include "cli/mpi/plain_file.h"

#include <utility>

#include "cli/input/plain_xml.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/source/reader_source.h"
#include "xmlcore/source/scan.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/xpath/functions.h"
#include "xmlcore/xpath/parser.h"

namespace xylem::cli {
namespace {

constexpr uint64_t kLeastBytesToSplit = uint64_t{1} << 20;

std::string ObstacleIn(const Query& query, const Source& source,
                       Content content) {
  const absl::StatusOr<Query> bound = BindToRoot(query, source);
  if (!bound.ok()) return "a query has an error";
  const xpath::Expr& expr = *bound->parsed().expr;
  if (expr.type != Type::kNodeSet && !expr.IsCall(xpath::Function::kCount))
    return "a query gives neither nodes nor their count";

  const Scan scan(*bound, {content, true, false}, 0);
  if (scan.holds_all() || !scan.plan().divides())
    return "a query needs the whole document in one place";
  return "";
}

}  // namespace

std::string ObstacleToSplitting(const Store& store, uint64_t bytes,
                                const QueryRunner& runner) {
  if (!IsPlainXml(store)) return "of all stores only a partition can be";
  if (bytes < kLeastBytesToSplit) return "the file is small";
  if (runner.options().builds_tree) return "--dom builds one tree";
  const auto source = store.NewSource();
  if (!source.ok()) return "the file has an error";
  for (const LabelledQuery& entry : runner.queries()) {
    std::string obstacle = ObstacleIn(entry.query, **source, runner.content());
    if (!obstacle.empty()) return obstacle;
  }
  return "";
}

// An error shows again when the file is read.
Outcome OutlineShare(const Task& task, const QueryRunner& runner,
                     Console& console) {
  ShareOutline outline;
  Outcome outcome;
  if (absl::StatusOr<Input> input = Input::Open(task.paths[0]); input.ok()) {
    if (auto reader = Reader::Open(*std::move(input), runner.options().reader);
        reader.ok())
      outline = (*reader)->OutlineShare(task.number, task.shares);
  }
  outcome.bytes_read = outline.bytes;
  std::string bytes;
  PutOutline(bytes, outline);
  console.out().Write(bytes);
  return outcome;
}

absl::StatusOr<std::unique_ptr<Source>> SourceOfPortion(
    const std::string& path, const Portion& portion, const QueryRunner& runner,
    Console& console) {
  const auto is_open = std::make_shared<bool>(false);
  ReaderOptions options = runner.options().reader;
  options.warn = [is_open, &console](std::string_view warning) {
    if (*is_open) console.Warn(warning);
  };
  XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
  XYLEM_ASSIGN_OR_RETURN(auto reader, Reader::Open(std::move(input), options));
  *is_open = true;
  reader->Confine(portion);
  return XmlSource::FromReader(std::move(reader), {.one_pass_bytes = kNoLimit});
}

}  // namespace xylem::cli
