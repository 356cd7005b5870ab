// The streaming reader. Everything that reads a user's XML goes through it.
//
//   auto reader = Reader::Open(Input::FromMemory("<a><b/><b/></a>"));
//   for (auto batch = (*reader)->Next(); batch.ok() && !batch->empty();
//        batch = (*reader)->Next()) {
//     for (const Event& event : *batch) ...
//   }
//
// It accepts exactly the documents that are well-formed by XML 1.0 (fifth
// edition) and Namespaces in XML 1.0, within the limits of docs/limits.md. An
// error's message starts with "file:line:column: ".

#ifndef XYLEM_XMLCORE_READER_READER_H_
#define XYLEM_XMLCORE_READER_READER_H_

#include <functional>
#include <memory>
#include <span>
#include <string>
#include <string_view>

#include "absl/status/statusor.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/reader/options.h"
#include "xmlcore/reader/portion.h"
#include "xmlcore/reader/range_consumer.h"
#include "xmlcore/tree/id_index.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem {

class Reader {
 public:
  // Reads up to and including the root's start tag.
  static absl::StatusOr<std::unique_ptr<Reader>> Open(
      Input input, const ReaderOptions& options = {});

  virtual ~Reader() = default;

  // The next events, valid until the next call; none at the end of the input.
  // Only then is the document known to be well-formed. An error is final.
  virtual absl::StatusOr<std::span<const Event>> Next() = 0;

  // Calls `consume`, which returns a Status, with each batch.
  template <typename Consumer>
  absl::Status ForEachBatch(Consumer consume) {
    for (;;) {
      const auto batch = Next();
      if (!batch.ok() || batch->empty()) return batch.status();
      if (absl::Status status = consume(*batch); !status.ok()) return status;
    }
  }

  // The names of the events so far. The table grows during Next.
  virtual const std::shared_ptr<NameTable>& names() const = 0;

  virtual std::span<const NamespaceBinding> root_declarations() const = 0;

  // The document type declaration as it was written, or nothing.
  virtual std::string_view doctype() const = 0;
  virtual IdAttributes id_attributes() const = 0;

  virtual const std::string& encoding() const = 0;
  virtual const InputInfo& input() const = 0;

  // How many it may use, the caller's included.
  virtual int threads() const = 0;

  // The rest is not part of the stable interface.

  // Next calls `idle` before it waits for a slow pipe, when all the events so
  // far have been given. An error of it ends the reading.
  virtual void WhenWaiting(const std::function<absl::Status()>& /*idle*/) {}

  // Reopen ends this reader, and gives a new one that repeats no warning.
  // For a pipe, WillReopen must come before much has been read.
  virtual bool CanReopen() const { return false; }
  virtual void WillReopen() {}
  virtual absl::StatusOr<std::unique_ptr<Reader>> Reopen() {
    return absl::UnimplementedError("this document can be read only once");
  }

  // In place of all calls of Next: reads the document in ranges, on all
  // threads.
  virtual bool CanDivide() const { return false; }
  virtual bool CutsOnlyAfterEndTags() const { return false; }
  virtual absl::Status Divide(const NewRangeConsumer& /*new_consumer*/) {
    return absl::UnimplementedError("this reader cannot divide its document");
  }

  // In place of reading; see portion.h. After Confine, the reader must be
  // divided, and gives only that portion.
  virtual ShareOutline OutlineShare(uint64_t /*share*/, uint64_t /*shares*/) {
    return {};
  }
  virtual void Confine(const Portion& /*portion*/) {}
};

// Reads to the end, for the errors.
absl::Status Exhaust(Reader& reader);

// Reads all of `input`, to see whether it is well-formed.
absl::Status CheckXml(Input input, const ReaderOptions& options = {});

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_READER_H_
