#ifndef XYLEM_XMLCORE_READER_EXPANDER_H_
#define XYLEM_XMLCORE_READER_EXPANDER_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "xmlcore/base/arena.h"
#include "xmlcore/dtd/dtd.h"
#include "xmlcore/reader/raw_names.h"
#include "xmlcore/reader/token.h"
#include "xmlcore/reader/tokenizer.h"

namespace xylem {

// Applies a DTD to tokens: replaces entity references, adds default attributes,
// and collapses the spaces in attributes that are not CDATA. An entity is
// tokenized once, and the output comes in batches of bounded size, however
// much the entities expand.
class Expander {
 public:
  Expander(Dtd& dtd, RawNames& names, Tokenizer& tokenizer)
      : dtd_(dtd), names_(names), tokenizer_(tokenizer) {}

  // Whether Start would do anything for `chunk` but copy its tokens.
  static bool IsNeededFor(const Chunk& chunk, const Dtd& dtd) {
    return chunk.has_entities || !dtd.attribute_lists().empty();
  }

  void Start(std::span<const Token> tokens);
  bool done() const { return levels_.empty(); }

  // The next batch, valid until the next call. If `status` is an error, the
  // batch is what comes before it.
  std::span<Token> Next(absl::Status& status);

  // The token given to Start that has added the batch's token at `index`. The
  // size of the batch stands for the place of the error.
  const Token& Origin(size_t index) const { return *origins_[index]; }

 private:
  struct Level {
    std::span<const Token> rest;
    Entity* entity = nullptr;
  };

  // Entities are many and mostly short, so they do not keep a whole Chunk.
  struct Replacement {
    std::string text;
    std::vector<Token> tokens;
  };

  struct Rule {
    uint32_t label = 0;
    const AttributeDeclaration* declaration = nullptr;
    uint64_t last_given = 0;  // The number of the last tag that had it.
  };

  struct Rules {
    std::vector<Rule> all;
    std::vector<size_t> with_default;
    absl::flat_hash_map<NameId, size_t> by_name;
  };

  absl::Status Advance();
  absl::Status Reference(const Token& token);
  absl::Status StartTag(std::span<const Token> tag);
  absl::StatusOr<Rules*> RulesFor(NameId element);
  absl::StatusOr<const Replacement*> Tokenized(const Entity& entity);
  absl::Status CheckBalance(std::span<const Token> tokens) const;
  std::string_view Keep(std::string_view value);
  void Emit(const Token& token);

  Dtd& dtd_;
  RawNames& names_;
  Tokenizer& tokenizer_;

  std::vector<Level> levels_;
  const Token* origin_ = nullptr;
  std::vector<Token> batch_;
  std::vector<const Token*> origins_;
  Arena values_;
  size_t value_bytes_ = 0;

  Chunk scratch_;
  absl::flat_hash_map<const Entity*, std::unique_ptr<Replacement>>
      replacements_;
  std::vector<std::optional<std::unique_ptr<Rules>>> rules_;  // By element.
  uint64_t tags_ = 0;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_READER_EXPANDER_H_
