#ifndef XYLEM_XMLCORE_DTD_DTD_H_
#define XYLEM_XMLCORE_DTD_DTD_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/container/flat_hash_map.h"
#include "absl/container/flat_hash_set.h"
#include "absl/container/node_hash_map.h"
#include "absl/status/statusor.h"
#include "xmlcore/dtd/external_entity.h"

namespace xylem {

struct Entity {
  std::string reference;  // "&name;" or "%name;".

  // The replacement text. An external entity's is read on first use.
  ExternalText replacement = {};

  std::optional<std::string> system_id = std::nullopt;  // Set if external.
  std::string directory = {};  // What `system_id` is relative to.
  bool unparsed = false;

  // In the external subset or a parameter entity: a standalone document cannot
  // use it.
  bool declared_outside = false;

  bool open = false;  // Being expanded: another reference would be recursion.
};

struct AttributeDeclaration {
  std::string name;
  bool is_cdata = true;  // Otherwise spaces in its value collapse.
  bool is_id = false;
  std::optional<std::string> default_value = std::nullopt;
};

// What a DTD says that changes the content of its document: entities, and the
// types and defaults of attributes. It also keeps the account of expansion.
class Dtd {
 public:
  struct Settings {
    bool load_external = false;
    bool strict = false;
    std::string directory = {};  // Of the document; empty for a pipe.
    std::string version = "1.0";
    bool standalone = false;
  };

  struct Doctype {
    std::string root = {};
    std::string public_id = {};
    std::optional<std::string> system_id = std::nullopt;
  };

  using AttributeLists =
      absl::flat_hash_map<std::string, std::vector<AttributeDeclaration>>;

  explicit Dtd(Settings settings) : settings_(std::move(settings)) {}

  const Settings& settings() const { return settings_; }

  // The general entity for a reference, with its text. Null if it is undeclared
  // in a document where that is only a matter of validity.
  absl::StatusOr<Entity*> GeneralEntity(std::string_view name,
                                        bool in_attribute);

  // Appends the normalised form of an attribute's value as it was written.
  absl::Status AppendAttributeValue(std::string_view written, std::string& out);

  // By the name of the element. Plain attributes without a default are absent.
  const AttributeLists& attribute_lists() const { return attribute_lists_; }

  // Input earns the right to expand; each expansion is paid for.
  void Earn(uint64_t input_bytes) { account_.earned += input_bytes; }
  void EarnUpTo(uint64_t input_bytes) {
    Earn(input_bytes - std::exchange(document_bytes_, input_bytes));
  }
  absl::Status Spend(uint64_t bytes);

  struct Account {
    uint64_t earned = 0;
    uint64_t spent = 0;

    absl::Status Check() const;
  };
  Account account() const { return account_; }

  // For a copy that reads one range of the document: forgets any expansion that
  // is under way, and takes what was spent before the range.
  void StartRange(uint64_t spent);

  // Marks `entity` as being expanded, and pays for its text.
  absl::Status Enter(Entity& entity);
  void Leave(Entity& entity);

  // A prefix may be declared by a default attribute in a DTD that has not been
  // read. Then, unless the settings are strict, its names stay in no namespace,
  // with a warning. Otherwise this returns the error.
  absl::Status UndeclaredPrefix(std::string_view name);

  // Each warning counts once, and only the first few do.
  void Warn(std::string warning);
  std::vector<std::string> TakeWarnings() {
    return std::exchange(warnings_, {});
  }

 private:
  friend class DtdParser;
  friend class DtdScanner;

  using Entities = absl::node_hash_map<std::string, Entity>;

  absl::StatusOr<Entity*> Undeclared(std::string_view name);
  absl::Status ReadEntitiesBesideDocument();
  bool IsXhtml() const;

  // Reads the text of an external entity, if it has not been read.
  absl::Status Load(Entity& entity);

  Settings settings_;
  Doctype doctype_;
  Entities general_;
  Entities parameter_;
  AttributeLists attribute_lists_;
  absl::flat_hash_set<std::pair<std::string, std::string>> declared_attributes_;

  bool parsing_ = false;
  bool parsing_outside_ = false;  // As Entity::declared_outside.
  bool has_parameter_references_ = false;
  bool looked_beside_document_ = false;

  // Why some declarations have not been seen; empty if all have.
  std::string unread_;

  Account account_;
  uint64_t document_bytes_ = 0;  // Of those earned.
  size_t open_entities_ = 0;

  std::vector<std::string> warnings_;
  absl::flat_hash_set<std::string> warned_;
};

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DTD_DTD_H_
