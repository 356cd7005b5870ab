// Ours: writes a store, from the transform and the values of a document.

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "xbw/open_store.h"
#include "xbw/transform.h"
#include "xbw/xbw.h"
#include "xbw/xbw_store.h"
#include "xmlcore/base/bytes.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/reader/reader.h"
#include "xmlcore/store/guide.h"
#include "xmlcore/store/shredder.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/store/value_columns.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::xbw {
namespace {

constexpr size_t kValueMemory = size_t{256} << 20;
constexpr int kHighestLevel = 19;
constexpr uint64_t kLargestBlock = uint64_t{1} << 30;

std::string_view AsBytes(std::span<const uint64_t> words) {
  return {reinterpret_cast<const char*>(words.data()), words.size_bytes()};
}

// While the document is read, a node's label is its path.
class Collector final : public Shredder::Visitor {
 public:
  Collector(const std::string& name, StoreWriter& file, const Options& options)
      : name_(name),
        file_(file),
        values_(file, {options.block_bytes, options.level, kValueMemory,
                       ThreadCount(options.threads)}) {}

  void Open(PathId path) override {
    transformer_.Open(path);
    ++nodes_;
  }

  void Close() override { transformer_.Close(); }

  void Leaf(PathId path, std::string_view value) override {
    Open(path);
    Close();
    values_.Add(path, value);
  }

  absl::Status status() const override {
    return nodes_ <= kMaxNodes
               ? file_.status()
               : OverLimit(name_, ": an XBW store has a limit of ", kMaxNodes,
                           " nodes");
  }

  Transformer& transformer() { return transformer_; }
  ValueColumnWriter& values() { return values_; }

 private:
  const std::string& name_;
  StoreWriter& file_;
  Transformer transformer_;
  ValueColumnWriter values_;
  uint64_t nodes_ = 0;
};

}  // namespace

absl::Status Build(Reader& reader, const std::string& path,
                   const Options& options) {
  if (options.level < 1 || options.level > kHighestLevel)
    return BadArgument("the level must be from 1 to ", kHighestLevel);
  if (options.block_bytes == 0 || options.block_bytes > kLargestBlock)
    return BadArgument("the size of a block must be from 1 to ", kLargestBlock,
                       " bytes");
  XYLEM_ASSIGN_OR_RETURN(
      const auto file,
      StoreWriter::Create(path, {std::string(kKind), kFormatVersion}));
  Shredder shredder;
  Collector collector(reader.input().name, *file, options);
  XYLEM_RETURN_IF_ERROR(shredder.Add(reader, collector));
  const std::string directory = collector.values().Finish();
  const Xbw xbw =
      std::move(collector.transformer()).Finish(shredder.guide().RankLabels());

  std::string head;
  shredder.guide().AppendTo(head);
  PutString(head, reader.doctype());
  PutIdAttributes(head, reader.id_attributes());
  PutVarint(head, xbw.alpha().counts().size());
  for (const uint64_t count : xbw.alpha().counts()) PutVarint(head, count);
  for (const std::string_view block :
       {AsBytes(xbw.alpha().bits().words()), AsBytes(xbw.last().words()),
        std::string_view(directory), std::string_view(head)})
    file->Add(block);
  return file->Commit();
}

}  // namespace xylem::xbw
