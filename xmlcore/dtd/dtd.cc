#include "xmlcore/dtd/dtd.h"

#include <algorithm>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/limits.h"
#include "xmlcore/base/status.h"
#include "xmlcore/dtd/dtd_parser.h"
#include "xmlcore/dtd/syntax.h"
#include "xmlcore/dtd/xhtml_entities.h"

namespace xylem {
namespace {

// An expansion takes time even when its text is empty.
constexpr uint64_t kCostOfReference = 16;

constexpr size_t kMaxWarnings = 20;

}  // namespace

absl::StatusOr<Entity*> Dtd::GeneralEntity(std::string_view name,
                                           bool in_attribute) {
  const auto found = general_.find(ToAbsl(name));
  Entity* entity = found == general_.end() ? nullptr : &found->second;
  if (entity == nullptr) {
    XYLEM_ASSIGN_OR_RETURN(entity, Undeclared(name));
    if (entity == nullptr) return nullptr;
  }

  if (settings_.standalone && entity->declared_outside && !parsing_outside_) {
    return BadData("a standalone document cannot use ", entity->reference,
                   ", which is declared outside it");
  }
  if (entity->unparsed) {
    return BadData(entity->reference, " refers to an unparsed entity");
  }
  if (entity->system_id.has_value() && in_attribute) {
    return BadData("an attribute cannot refer to the external entity ",
                   entity->reference);
  }
  XYLEM_RETURN_IF_ERROR(Load(*entity));
  return entity;
}

absl::StatusOr<Entity*> Dtd::Undeclared(std::string_view name) {
  const std::string reference = Cat("&", name, ";");
  const auto undeclared = [&](std::string_view why) {
    return BadData("the entity ", Quoted(reference), " is not declared", why);
  };
  if (settings_.standalone && !parsing_outside_) {
    return undeclared(doctype_.system_id.has_value()
                          ? " in the document, which says it is standalone"
                          : "");
  }

  if (!parsing_) {
    XYLEM_RETURN_IF_ERROR(ReadEntitiesBesideDocument());
    const auto found = general_.find(ToAbsl(name));
    if (found != general_.end()) return &found->second;
  }
  if (const char32_t code = IsXhtml() ? XhtmlEntity(name) : 0) {
    if (!doctype_.system_id.has_value()) {
      Warn("<!DOCTYPE html> declares no entities; taking those of XHTML");
    }
    Entity& entity = general_[ToAbsl(name)] = {reference};
    AppendUtf8(code, entity.replacement.text);
    return &entity;
  }

  if (!unread_.empty()) return undeclared(Cat(", and ", unread_));
  if (!doctype_.system_id.has_value() && !has_parameter_references_) {
    return undeclared("");
  }

  // XML leaves this case to validation. A query must not lose the text.
  if (!settings_.strict) return undeclared("");
  Warn(std::string(undeclared(", so the document is not valid").message()));
  return nullptr;
}

absl::Status Dtd::ReadEntitiesBesideDocument() {
  if (std::exchange(looked_beside_document_, true) || settings_.load_external ||
      !doctype_.system_id.has_value() || settings_.directory.empty()) {
    return absl::OkStatus();
  }
  const auto path = LocalPath(*doctype_.system_id, settings_.directory);
  if (!path.has_value() || !IsBelow(*path, settings_.directory)) {
    return absl::OkStatus();
  }
  unread_.clear();
  return DtdParser::ReadExternalSubset(*this, *path, /*entities_only=*/true);
}

bool Dtd::IsXhtml() const {
  if (!doctype_.system_id.has_value()) {
    return doctype_.root == "html" && !settings_.strict;
  }
  return AsciiUpper(doctype_.public_id).find("DTD XHTML") !=
             std::string::npos ||
         (doctype_.root == "html" &&
          AsciiUpper(*doctype_.system_id).find("XHTML") != std::string::npos);
}

absl::Status Dtd::Load(Entity& entity) {
  if (!entity.system_id.has_value() || !entity.replacement.path.empty()) {
    return absl::OkStatus();
  }
  const std::string what = Cat(entity.reference, " is the external entity ",
                               Quoted(*entity.system_id));
  if (!settings_.load_external) {
    return absl::PermissionDeniedError(
        Cat(what, ", which is read only with --load-external"));
  }
  const auto path = LocalPath(*entity.system_id, entity.directory);
  if (!path.has_value()) {
    return absl::PermissionDeniedError(
        Cat(what, ", which is not a local file; the network is never used"));
  }
  XYLEM_ASSIGN_OR_RETURN(entity.replacement,
                         ReadExternalText(*path, settings_.version));
  Earn(entity.replacement.text.size());
  for (const std::string& warning : entity.replacement.warnings) Warn(warning);
  return absl::OkStatus();
}

absl::Status Dtd::AppendAttributeValue(std::string_view written,
                                       std::string& out) {
  struct Level {
    std::string_view rest;
    Entity* entity;
  };
  std::vector<Level> levels = {{written, nullptr}};
  while (!levels.empty()) {
    std::string_view& rest = levels.back().rest;
    const size_t plain = std::min(rest.find_first_of("&<"), rest.size());
    for (const char c : rest.substr(0, plain)) out += IsSpace(c) ? ' ' : c;
    rest.remove_prefix(plain);
    if (out.size() > kMaxMarkupBytes) {
      return OverLimit("an attribute's value is longer than the limit of ",
                       kMaxMarkupBytes, " bytes");
    }
    if (rest.empty()) {
      if (levels.back().entity != nullptr) Leave(*levels.back().entity);
      levels.pop_back();
      continue;
    }
    if (rest[0] == '<') {
      return BadData(
          "'<' is not allowed in an attribute's value, nor in the "
          "entities that it refers to");
    }

    const Scanned reference = ScanReference(rest);
    if (reference.error != nullptr) return BadData(reference.error);
    rest.remove_prefix(reference.length);
    if (const char32_t character = CharacterOf(reference)) {
      AppendUtf8(character, out);
      continue;
    }
    XYLEM_ASSIGN_OR_RETURN(Entity * entity,
                           GeneralEntity(reference.name, true));
    if (entity == nullptr) continue;
    XYLEM_RETURN_IF_ERROR(Enter(*entity));
    levels.push_back({entity->replacement.content(), entity});
  }
  return absl::OkStatus();
}

absl::Status Dtd::UndeclaredPrefix(std::string_view name) {
  const std::string complaint =
      Cat("the prefix of ", Quoted(name), " is not declared");
  const bool may_be_in_dtd = settings_.load_external
                                 ? !unread_.empty()
                                 : doctype_.system_id.has_value();
  if (!may_be_in_dtd || settings_.standalone) return BadData(complaint);

  const std::string guess = Cat(
      complaint, ", unless by the external DTD, for which see --load-external");
  if (settings_.strict) return BadData(guess);
  Warn(Cat(guess, "; the name is taken to be in no namespace"));
  return absl::OkStatus();
}

absl::Status Dtd::Spend(uint64_t bytes) {
  account_.spent += bytes + kCostOfReference;
  return account_.Check();
}

void Dtd::StartRange(uint64_t spent) {
  account_.spent = spent;
  if (std::exchange(open_entities_, 0) == 0) return;
  for (auto& [name, entity] : general_) entity.open = false;
}

absl::Status Dtd::Account::Check() const {
  if (spent <= kExpansionAllowance + kExpansionFactor * earned) {
    return absl::OkStatus();
  }
  return OverLimit("entities and default attributes expand past the limit of ",
                   kExpansionAllowance >> 20, " MiB plus ", kExpansionFactor,
                   " times the input");
}

absl::Status Dtd::Enter(Entity& entity) {
  if (entity.open) {
    return BadData("the entity ", entity.reference, " refers to itself");
  }
  if (open_entities_ == kMaxEntityDepth) {
    return OverLimit("entities are nested deeper than the limit of ",
                     kMaxEntityDepth);
  }
  XYLEM_RETURN_IF_ERROR(Spend(entity.replacement.text.size()));
  entity.open = true;
  ++open_entities_;
  return absl::OkStatus();
}

void Dtd::Leave(Entity& entity) {
  entity.open = false;
  --open_entities_;
}

void Dtd::Warn(std::string warning) {
  if (warned_.size() < kMaxWarnings && warned_.insert(warning).second) {
    warnings_.push_back(std::move(warning));
  }
}

}  // namespace xylem
