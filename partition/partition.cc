// Nakao, section 5.3: the steps of partitioning, in their order.

#include "partition/partition.h"

#include <filesystem>
#include <system_error>
#include <utility>

#include "partition/catalog.h"
#include "partition/census.h"
#include "partition/cutter.h"
#include "partition/file_plan.h"
#include "partition/fragment_writer.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/atomic_directory.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/random_access_file.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/workload/binding.h"

namespace xylem::partition {
namespace {

namespace fs = std::filesystem;

constexpr uint64_t kMostFiles = 100'000;
constexpr uint64_t kSmallestLimit = 1024;

bool HoldsOnlyAPartition(const std::string& directory) {
  std::error_code error;
  for (const fs::directory_entry& entry :
       fs::directory_iterator(directory, error)) {
    const std::string name = entry.path().filename();
    if (!entry.is_regular_file(error) ||
        (name != kGuideFile && !LooksLikeFileName(name)))
      return false;
  }
  auto guide = Input::Open(Cat(directory, "/", kGuideFile));
  return !error && guide.ok() && KindOfStore(guide->Peek(64)) == kGuideKind;
}

void AddSizes(const Catalog& catalog, const Options& options, Report& report) {
  report.fragments = catalog.descriptions.size();
  report.files = catalog.files.size();
  for (const FragmentFile& file : catalog.files) {
    report.bytes += file.size;
    if (options.max_file_bytes == 0 || file.size <= options.max_file_bytes)
      continue;
    report.warnings.push_back(
        Cat(file.name, " has ", file.size,
            " bytes, more than the limit: it holds markup that cannot be cut"));
  }
  if (report.files > options.files)
    report.warnings.push_back(Cat("the limit on their size takes ",
                                  report.files, " files, not ", options.files));
}

}  // namespace

absl::StatusOr<Report> Partition(const ReaderFactory& document,
                                 const Workload& workload,
                                 const std::string& directory,
                                 const Options& options) {
  if (options.files == 0 || options.files > kMostFiles)
    return BadArgument("the number of files must be from 1 to ", kMostFiles);
  if (options.max_file_bytes != 0 && options.max_file_bytes < kSmallestLimit) {
    return BadArgument("the limit on a file's size must be at least ",
                       kSmallestLimit, " bytes");
  }

  XYLEM_ASSIGN_OR_RETURN(
      const auto output,
      AtomicDirectory::Create(directory, HoldsOnlyAPartition));
  XYLEM_ASSIGN_OR_RETURN(auto reader, document());
  XYLEM_ASSIGN_OR_RETURN(Census census, TakeCensus(*reader));
  XYLEM_ASSIGN_OR_RETURN(const Plan plan, MakePlan(census, workload, options));
  Report report;
  XYLEM_ASSIGN_OR_RETURN(report.warnings,
                         WarnOfEmptyQueries(workload, census.guide, document));

  Catalog catalog;
  catalog.guide = std::move(census.guide);
  catalog.prefix = census.prefix;
  catalog.declarations = std::move(census.declarations);
  catalog.of_part = plan.of_part;
  catalog.is_top = plan.is_top;
  for (const Plan::Fragment& fragment : plan.fragments)
    catalog.descriptions.push_back(fragment.description);

  FragmentWriter::Destination destination = {*output, catalog};
  XYLEM_ASSIGN_OR_RETURN(reader, document());
  XYLEM_RETURN_IF_ERROR(
      CutDocument(*reader, plan, census.largest_subtree, options, destination));
  XYLEM_RETURN_IF_ERROR(
      catalog.Write(output->PathOf(kGuideFile), destination.holding));
  XYLEM_ASSIGN_OR_RETURN(const auto guide,
                         RandomAccessFile::Open(output->PathOf(kGuideFile)));
  XYLEM_RETURN_IF_ERROR(output->Commit());

  report.bytes = guide->size();
  AddSizes(catalog, options, report);
  return report;
}

}  // namespace xylem::partition
