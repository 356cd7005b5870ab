#include "xbw/archive/archive_store.h"

#include <mutex>
#include <span>
#include <utility>
#include <vector>

#include "xbw/archive/archive.h"
#include "xbw/archive/archive_reader.h"
#include "xbw/archive/archive_source.h"
#include "xbw/store_facts.h"
#include "xmlcore/base/crew.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/base/ordered_pool.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"

namespace xylem::xbw {
namespace {

// A document that is in more sections is worth all the threads by itself.
constexpr size_t kMostSectionsOfSmall = 3;

// The documents that start in one section.
struct Batch {
  size_t first;
  size_t end;
};

class ArchiveStore final : public XbwStore {
 public:
  ArchiveStore(std::unique_ptr<Archive> archive, int threads)
      : archive_(std::move(archive)), threads_(threads) {}

  std::string name() const override { return archive_->blocks().name(); }
  size_t document_count() const override {
    return archive_->layout().documents;
  }

  // After damage, reading the document tells of that.
  std::string DocumentName(size_t document) const override {
    if (document_count() == 1) return name();
    const auto found = TakeBookmark()->Document(document);
    return found.ok() ? (*found)->name : name();
  }

  absl::Status ForEachDocument(QueryVisitor& visitor) const override {
    if (document_count() == 1 || threads_ == 1 || !visitor.can_branch())
      return Store::ForEachDocument(visitor);

    const std::vector<ArchiveLayout::Section>& sections =
        archive_->layout().sections;
    std::vector<Batch> batches;
    for (size_t section = 0; section < sections.size();) {
      const size_t first = sections[section].documents_before;
      const size_t end = section + 1 < sections.size()
                             ? sections[section + 1].documents_before
                             : document_count();
      const size_t next =
          end < document_count() ? archive_->SectionOf(end) : sections.size();
      const bool ends_with_large = next - section > kMostSectionsOfSmall;
      batches.push_back({first, end - (ends_with_large ? 1 : 0)});
      section = next;
      if (!ends_with_large) continue;

      XYLEM_RETURN_IF_ERROR(VisitSmall(std::exchange(batches, {}), visitor));
      XYLEM_RETURN_IF_ERROR(
          Visit({end - 1, end}, TakeBookmark(), threads_, visitor));
    }
    return VisitSmall(batches, visitor);
  }

  absl::Status Verify() const override {
    return archive_->blocks().file().Verify();
  }

  absl::StatusOr<std::unique_ptr<Tree>> NewTree() const override {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, ReaderOf(0));
    return Document::Read(*reader);
  }

  absl::StatusOr<Sizes> sizes() const override {
    Sizes sizes = {document_count(), archive_->blocks().file().size(),
                   archive_->layout().structure_bytes};
    for (PathId path = 1; path < archive_->summary().size(); ++path)
      sizes.nodes += archive_->summary()[path].nodes;
    return sizes;
  }

  absl::StatusOr<Facts> Describe() const override {
    XYLEM_ASSIGN_OR_RETURN(
        Facts facts,
        StoreFacts(*this, ArchiveFormat().version, archive_->summary()));
    facts.insert(facts.end(),
                 {{"documents", Cat(document_count())},
                  {"sections", Cat(archive_->layout().sections.size())}});
    return facts;
  }

 private:
  // The one that was given back last, which is likely to be near the next
  // document.
  std::shared_ptr<Bookmark> TakeBookmark() const {
    std::unique_ptr<Bookmark> bookmark;
    {
      const std::lock_guard lock(mutex_);
      if (!bookmarks_.empty()) {
        bookmark = std::move(bookmarks_.back());
        bookmarks_.pop_back();
      }
    }
    if (bookmark == nullptr) bookmark = std::make_unique<Bookmark>(*archive_);
    return {bookmark.release(), [this](Bookmark* used) {
              const std::lock_guard lock(mutex_);
              bookmarks_.emplace_back(used);
            }};
  }

  static absl::Status Visit(Batch batch,
                            const std::shared_ptr<Bookmark>& bookmark,
                            int threads, QueryVisitor& visitor) {
    for (size_t number = batch.first; number < batch.end; ++number) {
      XYLEM_ASSIGN_OR_RETURN(const auto document, bookmark->Document(number));
      XYLEM_ASSIGN_OR_RETURN(const auto source,
                             NewArchiveSource(bookmark, number, threads));
      XYLEM_RETURN_IF_ERROR(visitor.Visit(document->name, *source));
    }
    return absl::OkStatus();
  }

  absl::Status VisitSmall(std::span<const Batch> batches,
                          QueryVisitor& visitor) const {
    KeepFreedMemory();
    const auto new_worker = [&](const PostEffect& post) -> NumberedTask {
      return
          [batches, bookmark = std::make_shared<Bookmark>(*archive_),
           branch = std::shared_ptr(visitor.NewBranch(post))](size_t number) {
            absl::Status status = Visit(batches[number], bookmark, 1, *branch);
            status.Update(branch->PassOn());
            return status;
          };
    };
    return RunInTurns(batches.size(), threads_, new_worker, kSlackForSections);
  }

  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t document) const override {
    return NewArchiveSource(TakeBookmark(), document, threads_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t number) const override {
    const std::shared_ptr<Bookmark> bookmark = TakeBookmark();
    XYLEM_ASSIGN_OR_RETURN(auto document, bookmark->Document(number));

    // No other thread gets the bookmark while the reader has its cursor.
    const auto held = std::make_shared<
        std::pair<std::shared_ptr<Bookmark>, std::shared_ptr<DocumentCursor>>>(
        bookmark, bookmark->CursorFor({}, Content::kXml, number));
    return ReadArchived(*archive_, number, std::move(document),
                        {held, held->second.get()}, threads_);
  }

  const std::unique_ptr<Archive> archive_;
  const int threads_;
  mutable std::mutex mutex_;
  mutable std::vector<std::unique_ptr<Bookmark>> bookmarks_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<XbwStore>> OpenArchiveStore(
    const std::string& path, std::unique_ptr<StoreReader> file,
    const QueryOptions& options) {
  XYLEM_ASSIGN_OR_RETURN(auto archive, Archive::Open(path, std::move(file)));
  return std::make_unique<ArchiveStore>(std::move(archive),
                                        FullThreadCount(options.threads));
}

}  // namespace xylem::xbw
