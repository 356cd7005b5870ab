#ifndef XYLEM_XMLCORE_READER_RESOLVER_H_
#define XYLEM_XMLCORE_READER_RESOLVER_H_

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/base/large_array.h"
#include "xmlcore/dtd/dtd.h"
#include "xmlcore/reader/raw_names.h"
#include "xmlcore/reader/token.h"
#include "xmlcore/tree/name_table.h"

namespace xylem {

// Turns tokens into events, in place, and checks all that needs context: tags
// match, prefixes are bound, attributes differ, and there is one root element.
// The first token must be the root's start tag.
class Resolver {
 public:
  Resolver(const RawNames& raw_names, NameTable& names);

  // Before the first token of a document. Its elements are noted in the names
  // anew.
  void StartDocument(Dtd& dtd);

  // Forgets the open elements, so that the root's start tag comes next again.
  void Restart();

  // Shortens `tokens` to the events; after a fault, to the whole tags before
  // it. A fault's index is that of a token whose text is untouched.
  Fault Resolve(std::span<Token>& tokens);

  // Whether the input may end here.
  absl::Status Finish() const;

 private:
  using PrefixId = uint32_t;
  using UriId = uint32_t;  // 0 is no namespace.
  static constexpr UriId kUnbound = ~UriId{0};

  // The bit of a label that the tokenizer's own kinds have.
  static constexpr uint32_t kNeedsCare = 8;

  // What a raw name means under the present bindings.
  struct Meaning {
    uint32_t label = kNeedsCare;  // Once it is known: its name, without a kind.

    // An index in stamps_: the same for equal attributes, and 0 for all else.
    uint32_t stamp = 0;
  };

  static constexpr PrefixId kNoPrefix = ~PrefixId{0};

  // What a raw name meant last. It holds again whenever its prefix has `uri`.
  struct Memory {
    Meaning meaning;
    PrefixId prefix = kNoPrefix;
    UriId uri = 0;
    bool is_element = false;
  };

  struct Prefix {
    UriId uri = kUnbound;
    std::vector<NameId> users;  // The raw names whose meaning rests on it.
  };

  struct Shadowed {
    size_t depth;  // Outside the element that declares the prefix.
    PrefixId prefix;
    UriId uri;
  };

  // Goes on from `at` while nothing needs care, and returns where it stopped.
  size_t ResolveCommon(std::span<Token> tokens, size_t at);
  absl::Status ResolveCarefully(std::span<Token> tokens, size_t at);
  Fault ResolveEpilog(std::span<Token>& events, size_t at);

  absl::Status Declare(const Token& declaration);
  void Bind(PrefixId prefix, UriId uri);
  absl::Status Refresh(NameId raw_name);
  absl::Status Learn(NameId raw_name);
  PrefixId PrefixIdOf(std::string_view prefix);
  UriId UriIdOf(std::string_view uri);
  std::string TagOf(NameId raw_name, std::string_view slash = "") const;

  const RawNames& raw_names_;
  NameTable& names_;
  Dtd* dtd_ = nullptr;
  std::vector<Meaning> meanings_;
  std::vector<Memory> memories_;

  // For each attribute, the serial number of the last tag that had it. Every
  // token that is no attribute takes a new number.
  std::vector<uint64_t> stamps_;
  uint64_t serial_ = 0;
  uint64_t serial_at_start_ = 0;

  LargeArray<NameId> open_;  // Raw names, from index 1.
  size_t depth_ = 0;

  Arena strings_;
  absl::flat_hash_map<std::string_view, PrefixId> prefix_ids_;
  absl::flat_hash_map<std::string_view, UriId> uri_ids_;
  std::vector<std::string_view> uris_;
  std::vector<Prefix> prefixes_;
  std::vector<Shadowed> shadowed_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_RESOLVER_H_
