// The ways to query one XML document, as arguments of the xylem command.

#ifndef XYLEM_CLI_ADVISE_TECHNIQUES_H_
#define XYLEM_CLI_ADVISE_TECHNIQUES_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace xylem::cli {

struct Technique {
  enum class Kind : uint8_t { kPlain, kStore, kCache };

  std::string_view name;  // Of a store, also the command that builds it.
  Kind kind;
  std::string_view suffix = {};  // For the name of what it writes.
  bool takes_workload = false;
};

inline constexpr Technique kTechniques[] = {
    {"plain", Technique::Kind::kPlain},
    {"compress", Technique::Kind::kStore, ".compressed.xml", true},
    {"partition", Technique::Kind::kStore, ".parts", true},
    {"index", Technique::Kind::kStore, ".index"},
    {"xbw", Technique::Kind::kStore, ".xbw"},
    {"cache", Technique::Kind::kCache, ".cache"}};

// A technique, applied to a document.
struct Setup {
  Technique technique;
  std::string document;
  std::string workload;  // Its file.
  std::string product;   // The store or the cache.
  std::vector<std::string> reader_options = {};
  std::vector<std::string> binding_options = {};

  // For a store.
  std::vector<std::string> BuildArguments() const;

  // `request` is the query, or --queries and a file, after any more options.
  std::vector<std::string> QueryArguments(
      std::span<const std::string> request) const;

  // What queries read, and so must be kept.
  std::vector<std::string> Files() const;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_ADVISE_TECHNIQUES_H_
