// Cache files. A fuzzer cannot guess checksums, so an input is also tried as
// each kind of block in a good file: its first byte says which.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "semcache/cache.h"
#include "semcache/options.h"
#include "semcache/storage/cache_file.h"
#include "semcache/test_client.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/store/store_file.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"

namespace xylem::semcache {
namespace {

constexpr char kDocument[] =
    "<a xmlns:p='urn:p'><b "
    "k='1'>t&lt;<p:c/><b><c>2</c></b></b><!--c--><x/></a>";
constexpr std::string_view kStored[] = {"/a/b[@k = 1][b/c]", "//b",
                                        "count(//c)", "/"};

const ScratchDirectory& Files() {
  static const ScratchDirectory files;
  return files;
}

std::vector<std::string> GoodBlocks() {
  Cache cache({.policy = Policy::kSacReorg});
  TestClient client(cache, kDocument);
  for (const std::string_view xpath : kStored) client.Answer(xpath);
  Must(cache.Save(Files().PathOf("good")));

  const auto reader =
      Must(StoreReader::Open(Files().PathOf("good"), CacheFormat()));
  std::vector<std::string> blocks;
  for (uint64_t block = 0; block < reader->block_count(); ++block)
    blocks.emplace_back(Must(reader->Block(block)));
  return blocks;
}

// Whether a cache that could be loaded keeps to its capacity.
bool Use(const std::string& path, Policy policy) {
  constexpr uint64_t kCapacity = 30'000;
  const auto cache = Cache::Load(path, {kCapacity, policy});
  if (!cache.ok()) return true;
  TestClient client(**cache, kDocument);
  for (const std::string_view xpath : kStored) client.Answer(xpath);
  for (const std::string_view xpath :
       {"//b[c > 1]//node()[1]", "//b/p:c", "//b/@*", "/a/x"}) {
    client.Answer(xpath);
    client.Answer(xpath, {}, ResultPrinter::Format::kJson);
  }
  (*cache)->Reorganize();
  return (*cache)->usage().bytes <= kCapacity;
}

bool TryAsBlock(std::string_view input) {
  static const std::vector<std::string> good = GoodBlocks();
  const size_t replaced = static_cast<uint8_t>(input[0]) % good.size();
  const auto writer =
      Must(StoreWriter::Create(Files().PathOf("mixed"), CacheFormat()));
  for (size_t block = 0; block < good.size(); ++block)
    writer->Add(block == replaced ? input.substr(1) : good[block]);
  Must(writer->Commit());
  return Use(Files().PathOf("mixed"), Policy::kSacReorg) &&
         Use(Files().PathOf("mixed"), Policy::kAdaptive);
}

}  // namespace

}  // namespace xylem::semcache

namespace xylem {

std::string FindFault(std::string_view input) {
  const bool fits = semcache::Use(semcache::Files().Write("raw", input),
                                  semcache::Policy::kSac) &&
                    (input.empty() || semcache::TryAsBlock(input));
  return fits ? "" : "the cache passes its capacity";
}

std::vector<std::string> StartingInputs() {
  std::vector<std::string> inputs = semcache::GoodBlocks();
  for (size_t block = 0; block < inputs.size(); ++block)
    inputs[block].insert(0, 1, static_cast<char>(block));
  inputs.push_back(Must(ReadWholeFile(semcache::Files().PathOf("good"))));
  return inputs;
}

}  // namespace xylem
