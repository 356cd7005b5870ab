// Ours: collections that are answered at once and updated, against their files.

#include "xmlcore/source/collection.h"

#include <algorithm>
#include <cstdint>
#include <filesystem>
#include <future>
#include <map>
#include <memory>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "index/index_store.h"
#include "index/options.h"
#include "index/writer/update.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/file_stamp.h"
#include "xmlcore/io/input.h"
#include "xmlcore/reader/reader_factory.h"
#include "xmlcore/source/store.h"
#include "xmlcore/technique/store_builder.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xml.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/testing/transcriber.h"

namespace xylem::index {
namespace {

// The files of a directory, as the command would give them.
class DirectoryJob final : public BuildJob {
 public:
  DirectoryJob(std::string directory, std::string output,
               ReaderOptions options = {})
      : directory_(std::move(directory)),
        output_(std::move(output)),
        options_(std::move(options)) {}

  const std::string& output() const override { return output_; }
  const Workload& workload() const override { return workload_; }
  const ReaderOptions& reader_options() const override { return options_; }
  absl::StatusOr<ReaderFactory> Rereadable() override {
    return BadArgument("not one document");
  }

  std::vector<std::string> ListInputs() override {
    std::vector<std::string> paths;
    for (const auto& file : ListDocuments(directory_, [](const std::string&) {
                              return false;
                            }).files)
      paths.push_back(Must(file));
    return paths;
  }

  absl::Status ForEachDocument(const DocumentVisitor& visit) override {
    return ForEachDocumentOf(
        ListInputs(), 0, [](size_t) {}, visit);
  }

  absl::Status ForEachDocumentOf(std::span<const std::string> inputs,
                                 uint64_t /*kept*/,
                                 const std::function<void(size_t)>& start,
                                 const DocumentVisitor& visit) override {
    for (; files_read < inputs.size(); ++files_read) {
      start(files_read);
      XYLEM_ASSIGN_OR_RETURN(const auto reader,
                             XmlFile(inputs[files_read], options_)());
      XYLEM_RETURN_IF_ERROR(visit(inputs[files_read], *reader));
    }
    return absl::OkStatus();
  }

  size_t files_read = 0;

 private:
  const std::string directory_;
  const std::string output_;
  const ReaderOptions options_;
  const Workload workload_;
};

class CollectionTest : public testing::Test {
 protected:
  void Put(uint64_t number, const std::string& xml) {
    last_ = files_.Write(Cat("docs/", 10000 + number, ".xml"), xml);
    documents_[last_] = Must(Document::Parse(xml));
  }

  void PutRecords(uint64_t count) {
    for (uint64_t i = 0; i < count; ++i)
      Put(i, Cat("<i n='k", i, "'><t>word", i % 5, "</t>",
                 Repeated("<u>text</u>", 20), "</i>"));
  }

  void Remove(uint64_t number) {
    const std::string path =
        files_.PathOf(Cat("docs/", 10000 + number, ".xml"));
    std::filesystem::remove(path);
    documents_.erase(path);
  }

  // Returns the number of files that it read.
  absl::StatusOr<size_t> Refresh(const ReaderOptions& reader = {}) const {
    FileStamp(last_);  // It waits until the newest file has a stamp.
    DirectoryJob job(files_.PathOf("docs"), path_, reader);
    XYLEM_RETURN_IF_ERROR(Update(job, options_));
    return job.files_read;
  }

  std::unique_ptr<IndexStore> Open(int threads = 3) const {
    return Must(IndexStore::Open(path_, {.threads = threads}));
  }

  std::string Expected(const Query& query) const {
    std::string text;
    Transcriber visitor(query, text);
    for (const auto& [name, document] : documents_) {
      TreeSource source(document);
      Must(visitor.Visit(name, source));
    }
    return text;
  }

  std::string Fact(const std::string& name) const {
    const Store::Facts facts = Must(Open()->Describe());
    return std::map(facts.begin(), facts.end()).at(name);
  }

  ScratchDirectory files_;
  const std::string path_ = files_.PathOf("index");
  const Query everything_ = Must(Query::Compile("/"));
  Options options_ = {.page_bytes = 32};
  std::map<std::string, std::shared_ptr<const Tree>> documents_;
  std::string last_;
};

TEST_F(CollectionTest, AnswersAsItsFilesDoThroughRandomUpdates) {
  for (uint64_t i = 0; i < 40; ++i)
    Put(2 * i, "<a xmlns:p='urn:p' xmlns:q='urn:q'/>");
  for (const uint64_t seed : Seeds(20)) {
    Random random(seed);
    for (size_t changes = random.OneOf({1, 1, 2, 3, 40}); changes > 0;
         --changes) {
      if (random.Percent(25) && documents_.size() > 1) {
        Remove(random.Below(80));
      } else {
        Put(random.Below(80),
            RandomXml(random,
                      random.Percent(2) ? 1200 : random.Between(1, 12)));
      }
    }
    Must(Refresh());

    const auto store = Open();
    Must(store->Verify());
    ASSERT_EQ(store->document_count(), documents_.size());
    for (int i = 0; i < 10; ++i) {
      const Query query = Must(Query::Compile(RandomXPath(
          random, i % 2 == 0 ? Dialect::kFull : Dialect::kForward)));
      ASSERT_EQ(Transcribed(*store, query), Expected(query))
          << query.text() << "\nseed " << seed;
    }
    double elements = 0;
    for (const auto& [name, document] : documents_)
      elements += Must(Evaluate("count(//*)", *document)).number();
    ASSERT_EQ(Fact("elements"), Cat(elements));
  }
}

TEST_F(CollectionTest, VisitsOnlyTheDocumentsThatCanHaveAResult) {
  PutRecords(300);
  Put(300, "<i><rare/></i>");
  Must(Refresh());
  for (const char* xpath :
       {"/i[@n = 'k123']/t", "//rare", "//i[@n = 'k5'][t = /i/t]"}) {
    const Query query = Must(Query::Compile(xpath));
    std::string text;
    Transcriber visitor(query, text);
    Must(Open(1)->ForEachDocument(visitor));
    EXPECT_EQ(text, Expected(query));
    EXPECT_EQ(visitor.visits, 1) << xpath;
  }
}

TEST_F(CollectionTest, BindsAPrefixByEachDocumentsOwnRoot) {
  for (int i = 0; i < 6; ++i)
    Put(i, Cat("<a xmlns='urn:", i % 2, "' xmlns:p='urn:p'><b><p:c/></b></a>"));
  Must(Refresh());
  for (const char* xpath : {"//_:b", "//p:c", "//q:c"}) {
    const Query query = Must(Query::Compile(xpath));
    EXPECT_EQ(Transcribed(*Open(), query), Expected(query));
  }
}

TEST_F(CollectionTest, ReadsOnlyWhatHasChanged) {
  PutRecords(200);
  EXPECT_EQ(Must(Refresh()), 200);
  const std::string built = Must(ReadWholeFile(path_));
  EXPECT_EQ(Must(Refresh()), 0);
  EXPECT_EQ(Must(ReadWholeFile(path_)), built);

  Put(7, "<changed/>");
  Put(500, "<added/>");
  Remove(9);
  EXPECT_EQ(Must(Refresh()), 2);
  EXPECT_EQ(Transcribed(*Open(), everything_), Expected(everything_));
  EXPECT_EQ(Must(Refresh({.encoding = "latin1"})), 200);
}

TEST_F(CollectionTest, ReadsAllAgainWhenADtdHasChanged) {
  PutRecords(20);
  files_.Write("docs/20000.xml", "<!DOCTYPE e SYSTEM 'e.dtd'><e>&who;</e>");
  for (const char* who : {"Ann", "Bob"}) {
    last_ = files_.Write("docs/e.dtd", Cat("<!ENTITY who '", who, "'>"));
    EXPECT_EQ(Must(Refresh({.load_external = true})), 21);
    EXPECT_THAT(Transcribed(*Open(), Must(Query::Compile("/e"))),
                testing::HasSubstr(who));
  }
  EXPECT_EQ(Must(Refresh({.load_external = true})), 0);
}

TEST_F(CollectionTest, CompactsByItself) {
  PutRecords(100);
  Must(Refresh());
  const uint64_t fresh = Open()->sizes().total;
  size_t read = 0;
  for (uint64_t i = 0; i < 40; ++i) {
    Put(i, Cat("<i>", Repeated("<u>other</u>", 20), "</i>"));
    read += Must(Refresh());
    EXPECT_LT(Open()->sizes().total, 2 * fresh);
    EXPECT_LE(std::stoi(Fact("volumes")), 5);
  }
  EXPECT_LT(read, 40 * 100 / 4);
  EXPECT_EQ(Transcribed(*Open(), everything_), Expected(everything_));
}

TEST_F(CollectionTest, LeavesOtherNamesOfTheFileAsTheyWere) {
  PutRecords(50);
  Must(Refresh());
  const std::string built = Must(ReadWholeFile(path_));
  std::filesystem::create_hard_link(path_, files_.PathOf("backup"));
  Put(3, "<changed/>");
  Must(Refresh());
  EXPECT_EQ(Must(ReadWholeFile(files_.PathOf("backup"))), built);
  EXPECT_EQ(Transcribed(*Open(), everything_), Expected(everything_));
}

TEST_F(CollectionTest, ChangesNothingAfterAnError) {
  PutRecords(50);
  Must(Refresh());
  const std::string built = Must(ReadWholeFile(path_));
  last_ = files_.Write("docs/10003.xml", "<a></b>");
  EXPECT_THAT(Refresh(), FailsWith("10003.xml"));
  EXPECT_EQ(Must(ReadWholeFile(path_)), built);

  files_.Write("index", built.substr(0, 100));
  EXPECT_THAT(Refresh(), FailsWith("without --update"));
}

TEST_F(CollectionTest, SurvivesAKilledUpdate) {
  PutRecords(600);
  Must(Refresh());
  for (uint64_t i = 0; i < 100; ++i)
    Put(6 * i, Cat("<v>", Repeated("<u>new</u>", 20), "</v>"));
  FileStamp(last_);
  const auto look = [&] {
    const auto store = Open(1);
    Must(store->Verify());
    return Transcribed(*store, everything_);
  };
  EXPECT_EQ(FirstHarmByKilling([&] { return Refresh().status(); }, look,
                               Expected(everything_)),
            "");
  EXPECT_EQ(Fact("volumes"), "2");
}

TEST_F(CollectionTest, NoticesAllDamageAfterAnUpdate) {
  options_.page_bytes = 256;
  PutRecords(30);
  Must(Refresh());
  Put(3, "<i n='k3'><t>changed</t></i>");
  Must(Refresh());
  ASSERT_EQ(Fact("volumes"), "2");
  const auto open = [&]() -> absl::StatusOr<std::shared_ptr<const Store>> {
    return IndexStore::Open(path_);
  };
  EXPECT_EQ(FirstUnnoticedDamage(path_, open, {"//t", "count(//i[@n = 'k3'])"}),
            "");
}

TEST_F(CollectionTest, EachReaderKeepsItsStateWhileTwoWritersUpdate) {
  PutRecords(60);
  Must(Refresh());
  const auto first = Open();
  const std::string first_state = Expected(everything_);
  for (uint64_t i = 0; i < 12; ++i) {
    const std::string before = Expected(everything_);
    for (uint64_t k = 0; k < 3; ++k)
      Put(5 * i + k, Cat("<v>", Repeated("<w/>", 100), "</v>"));
    auto one = std::async(std::launch::async, [&] { return Refresh(); });
    auto other = std::async(std::launch::async, [&] { return Refresh(); });
    const std::string after = Expected(everything_);
    EXPECT_THAT(Transcribed(*Open(), everything_),
                testing::AnyOf(before, after));
    EXPECT_EQ(std::min(Must(one.get()), Must(other.get())), 0);
    EXPECT_EQ(Transcribed(*Open(), everything_), after);
  }
  EXPECT_EQ(Transcribed(*first, everything_), first_state);
}

}  // namespace
}  // namespace xylem::index
