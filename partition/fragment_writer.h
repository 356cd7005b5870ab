// Ours: writes a fragment in stretches, the pieces that a query can jump over,
// and in as many files as were planned.

#ifndef XYLEM_PARTITION_FRAGMENT_WRITER_H_
#define XYLEM_PARTITION_FRAGMENT_WRITER_H_

#include <cstdint>
#include <memory>
#include <string>

#include "absl/status/status.h"
#include "partition/catalog.h"
#include "partition/file_plan.h"
#include "partition/options.h"
#include "xmlcore/io/atomic_directory.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/store/part_list.h"
#include "xmlcore/store/path_table.h"
#include "xmlcore/tree/path_summary.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::partition {

// Writes the files of one fragment, a stretch at a time.
class FragmentWriter {
 public:
  // What all fragments write to.
  struct Destination {
    const AtomicDirectory& directory;
    Catalog& catalog;
    PathTableBuilder holding = {};
    absl::Status status = {};
  };

  // The tags that close what is open in the fragment, and that open it again.
  struct Seam {
    std::string closing;
    std::string opening;
  };

  FragmentWriter(uint32_t number, const Plan::Fragment& fragment,
                 const Options& options, Destination& destination);

  XmlBuffer& xml() { return xml_; }
  PartList& parts() { return parts_; }

  // A subtree of at most this size can be a record: no stretch ends inside one.
  uint64_t record_bytes() const { return record_bytes_; }

  bool is_full() const { return xml_.size() >= stretch_bytes_; }
  bool may_split() const { return may_split_; }

  // Ends the stretch before the event `order`, directly inside `holder`. The
  // seam matters only if may_split().
  void EndStretch(uint64_t order, PathId holder, Seam seam);

  void Finish();

 private:
  void StartFile();
  void EndFile(const std::string& closing);
  std::string Tail(const std::string& closing) const;

  const uint32_t number_;
  const uint64_t planned_files_;
  const uint64_t planned_bytes_;  // For each.
  const uint64_t most_bytes_;
  const bool may_split_;
  uint64_t stretch_bytes_;
  uint64_t record_bytes_;
  Destination& destination_;

  XmlBuffer xml_;
  PartList parts_;
  Stretch stretch_;
  Seam seam_;  // At the start of that.

  std::unique_ptr<AtomicFile> file_;
  size_t file_index_ = 0;  // In the catalog.
  uint64_t files_ = 0;
};

}  // namespace xylem::partition

#endif  // XYLEM_PARTITION_FRAGMENT_WRITER_H_
