#ifndef XYLEM_XMLCORE_READER_WORKSPACE_H_
#define XYLEM_XMLCORE_READER_WORKSPACE_H_

#include <memory>
#include <mutex>
#include <vector>

namespace xylem {

struct ReaderTools;

// Buffers and tables that readers hand on to each other, as setting them up
// takes longer than reading a small document. Readers that share one also share
// their names: a table may have those of earlier documents, and is valid only
// as long as its reader. For xmlcore and the command; not a stable interface.
class ReaderWorkspace {
 public:
  ReaderWorkspace();
  ~ReaderWorkspace();

  // Any thread can call these. Take may give null.
  std::unique_ptr<ReaderTools> Take();
  void GiveBack(std::unique_ptr<ReaderTools> tools);

 private:
  std::mutex mutex_;
  std::vector<std::unique_ptr<ReaderTools>> spare_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_WORKSPACE_H_
