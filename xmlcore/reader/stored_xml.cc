#include "xmlcore/reader/stored_xml.h"

#include <mutex>
#include <span>
#include <string>
#include <utility>

#include "absl/status/status.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/byte_source.h"
#include "xmlcore/reader/event.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"

namespace xylem {
namespace {
class StoredXmlReader final : public Reader {
 public:
  StoredXmlReader(XmlPieces pieces, IdAttributes id_attributes)
      : pieces_(std::move(pieces)), id_attributes_(std::move(id_attributes)) {}

  absl::Status Start(std::shared_ptr<InputInfo> info,
                     const ReaderOptions& options) {
    auto reader = Reader::Open(
        Input::FromSource(std::make_unique<Bytes>(*this), std::move(info)),
        {.encoding = "UTF-8",
         .threads = options.threads,
         .chunk_size = options.chunk_size,
         .watch = options.watch});
    if (!reader.ok()) return Cause(reader.status());
    reader_ = *std::move(reader);
    return absl::OkStatus();
  }

  absl::StatusOr<std::span<const Event>> Next() override {
    auto batch = reader_->Next();
    return batch.ok() ? batch : Cause(batch.status());
  }

  const std::shared_ptr<NameTable>& names() const override {
    return reader_->names();
  }
  std::span<const NamespaceBinding> root_declarations() const override {
    return reader_->root_declarations();
  }
  std::string_view doctype() const override { return reader_->doctype(); }
  IdAttributes id_attributes() const override { return id_attributes_; }
  const std::string& encoding() const override { return reader_->encoding(); }
  const InputInfo& input() const override { return reader_->input(); }
  int threads() const override { return reader_->threads(); }

  bool CanDivide() const override { return reader_->CanDivide(); }
  absl::Status Divide(const NewRangeConsumer& new_consumer) override {
    const absl::Status status = reader_->Divide(new_consumer);
    return status.ok() || absl::IsCancelled(status) ? status : Cause(status);
  }

 private:
  class Bytes final : public ByteSource {
   public:
    explicit Bytes(StoredXmlReader& owner) : owner_(owner) {}

    absl::StatusOr<size_t> Read(std::span<char> buffer) override {
      if (rest_.empty() && !ended_) {
        const absl::StatusOr<std::string_view> piece = owner_.pieces_();
        rest_ = piece.value_or("");
        ended_ = rest_.empty();
        const std::lock_guard lock(owner_.mutex_);
        owner_.failure_ = piece.status();
      }
      if (!owner_.failure_.ok()) return owner_.failure_;

      const size_t size = rest_.copy(buffer.data(), buffer.size());
      rest_.remove_prefix(size);
      return size;
    }

   private:
    StoredXmlReader& owner_;
    std::string_view rest_;
    bool ended_ = false;
  };

  absl::Status Cause(const absl::Status& symptom) {
    const std::lock_guard lock(mutex_);
    return failure_.ok() ? symptom : failure_;
  }

  XmlPieces pieces_;
  const IdAttributes id_attributes_;
  std::mutex mutex_;
  absl::Status failure_;
  std::unique_ptr<Reader> reader_;  // Last: its threads use the rest.
};

}  // namespace

absl::StatusOr<std::unique_ptr<Reader>> ReadStoredXml(
    XmlPieces pieces, std::shared_ptr<InputInfo> info,
    IdAttributes id_attributes, const ReaderOptions& options) {
  auto reader = std::make_unique<StoredXmlReader>(std::move(pieces),
                                                  std::move(id_attributes));
  XYLEM_RETURN_IF_ERROR(reader->Start(std::move(info), options));
  return reader;
}

}  // namespace xylem
