#include "xmlcore/reader/expander.h"

#include <algorithm>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

constexpr size_t kBatchTokens = 4096;
constexpr size_t kBatchValueBytes = size_t{1} << 20;

bool HasSpareSpaces(std::string_view value) {
  return value.starts_with(' ') || value.ends_with(' ') ||
         value.find("  ") != std::string_view::npos;
}

// How many tokens come before the first reference, or the tag that has it.
size_t PlainLength(std::span<const Token> tokens) {
  size_t length = 0;
  while (length < tokens.size() && tokens[length].kind() != kEntityToken &&
         tokens[length].kind() != kRawAttributeToken)
    ++length;
  while (length < tokens.size() && IsAttributeToken(tokens[length])) --length;
  return length;
}

}  // namespace

void Expander::Start(std::span<const Token> tokens) { levels_ = {{tokens}}; }

std::span<Token> Expander::Next(absl::Status& status) {
  batch_.clear();
  origins_.clear();
  values_.Clear();
  value_bytes_ = 0;
  while (!done() && batch_.size() < kBatchTokens &&
         value_bytes_ < kBatchValueBytes) {
    const size_t whole = batch_.size();
    if (absl::Status step = Advance(); !step.ok()) {
      const Entity* entity = levels_.back().entity;
      status = entity == nullptr || absl::IsResourceExhausted(step)
                   ? step
                   : At(Cat("in ", entity->reference), step);
      batch_.resize(whole);
      origins_.resize(whole);
      origins_.push_back(origin_);
      break;
    }
  }
  return batch_;
}

void Expander::Emit(const Token& token) {
  batch_.push_back(token);
  origins_.push_back(origin_);
}

std::string_view Expander::Keep(std::string_view value) {
  value_bytes_ += value.size();
  return values_.Copy(value);
}

absl::Status Expander::Advance() {
  std::span<const Token>& rest = levels_.back().rest;
  if (rest.empty()) {
    if (levels_.back().entity != nullptr) dtd_.Leave(*levels_.back().entity);
    levels_.pop_back();
    return absl::OkStatus();
  }

  const Token& token = rest.front();
  if (levels_.size() == 1) origin_ = &token;
  if (const size_t plain =
          dtd_.attribute_lists().empty() ? PlainLength(rest) : 0) {
    batch_.insert(batch_.end(), rest.data(), rest.data() + plain);
    origins_.resize(batch_.size(), origin_);
    rest = rest.subspan(plain);
    return absl::OkStatus();
  }

  const size_t count = 1 + AttributesOf(rest).size();
  const std::span<const Token> taken = rest.first(count);
  rest = rest.subspan(count);

  if (IsStartToken(token)) return StartTag(taken);
  if (token.kind() == kEntityToken) return Reference(token);
  Emit(token);
  return absl::OkStatus();
}

absl::Status Expander::Reference(const Token& token) {
  // So that a reference outside the root element is an error, whatever it
  // holds.
  if (levels_.size() == 1) {
    Emit(Token::Of(kMarkedTextToken, token.text().substr(0, 0)));
  }
  XYLEM_ASSIGN_OR_RETURN(Entity * entity,
                         dtd_.GeneralEntity(token.text(), false));
  if (entity == nullptr) return absl::OkStatus();
  XYLEM_ASSIGN_OR_RETURN(const Replacement* replacement, Tokenized(*entity));
  XYLEM_RETURN_IF_ERROR(dtd_.Enter(*entity));
  levels_.push_back({replacement->tokens, entity});
  return absl::OkStatus();
}

absl::Status Expander::StartTag(std::span<const Token> tag) {
  const NameId element = tag.front().name();
  XYLEM_ASSIGN_OR_RETURN(Rules * rules, RulesFor(element));
  const size_t first = batch_.size();
  Emit(tag.front());
  ++tags_;

  for (Token attribute : tag.subspan(1)) {
    const NameId name = attribute.name();
    if (attribute.kind() == kRawAttributeToken) {
      std::string value;
      XYLEM_RETURN_IF_ERROR(dtd_.AppendAttributeValue(attribute.text(), value));
      attribute = Token::Of(names_[name].kind, Keep(value), name);
    }
    if (rules != nullptr) {
      const auto found = rules->by_name.find(name);
      Rule* rule =
          found == rules->by_name.end() ? nullptr : &rules->all[found->second];
      if (rule != nullptr) rule->last_given = tags_;
      if (rule != nullptr && !rule->declaration->is_cdata &&
          HasSpareSpaces(attribute.text())) {
        attribute = Token::Of(attribute.kind(),
                              Keep(CollapseSpace(attribute.text(), " ")), name);
      }
    }
    Emit(attribute);
  }
  if (rules == nullptr) return absl::OkStatus();

  for (const size_t index : rules->with_default) {
    const Rule& rule = rules->all[index];
    if (rule.last_given == tags_) continue;
    const std::string& value = *rule.declaration->default_value;
    XYLEM_RETURN_IF_ERROR(dtd_.Spend(value.size()));
    Emit({value.data(), static_cast<uint32_t>(value.size()), rule.label});
    if (batch_.back().kind() == EventKind::kNamespace) {
      batch_[first].label = Token::Label(kDeclaringStartToken, element);
    }
  }
  return absl::OkStatus();
}

absl::StatusOr<Expander::Rules*> Expander::RulesFor(NameId element) {
  if (element >= rules_.size()) rules_.resize(names_.size());
  if (rules_[element].has_value()) return rules_[element]->get();

  std::unique_ptr<Rules>& rules = rules_[element].emplace();
  const auto list = dtd_.attribute_lists().find(ToAbsl(names_[element].text));
  if (list == dtd_.attribute_lists().end()) return nullptr;
  rules = std::make_unique<Rules>();
  for (const AttributeDeclaration& declaration : list->second) {
    XYLEM_ASSIGN_OR_RETURN(
        const uint32_t label,
        names_.Intern(declaration.name, EventKind::kAttribute));
    if (declaration.default_value.has_value()) {
      rules->with_default.push_back(rules->all.size());
    }
    rules->by_name[label >> Token::kKindBits] = rules->all.size();
    rules->all.push_back({label, &declaration});
  }
  return rules.get();
}

absl::StatusOr<const Expander::Replacement*> Expander::Tokenized(
    const Entity& entity) {
  std::unique_ptr<Replacement>& replacement = replacements_[&entity];
  if (replacement != nullptr) return replacement.get();

  const ExternalText& source = entity.replacement;
  scratch_.Resize(0);
  scratch_.Append(source.content());
  scratch_.last = true;
  tokenizer_.Tokenize(scratch_, Tokenizer::Start::kEntity);
  Fault fault = scratch_.fault;
  if (fault.ok() && scratch_.in_cdata) {
    fault = {BadData("a CDATA section is never closed"), scratch_.cdata_start};
  }
  if (!fault.ok() && !source.path.empty()) {
    return At(PlaceAfter(source.text.substr(0, source.start + fault.index),
                         source.path),
              fault.status);
  }
  fault.status.Update(CheckBalance(scratch_.tokens()));
  XYLEM_RETURN_IF_ERROR(At(Cat("in ", entity.reference), fault.status));

  replacement = std::make_unique<Replacement>();
  replacement->tokens.assign(scratch_.tokens().begin(),
                             scratch_.tokens().end());
  for (const Token& token : replacement->tokens)
    replacement->text += token.text();
  replacement->text.append(kEventPadding, ' ');
  const char* next = replacement->text.data();
  for (Token& token : replacement->tokens) {
    token.data = next;
    next += token.size;
  }
  return replacement.get();
}

// That the names match is left to the resolver.
absl::Status Expander::CheckBalance(std::span<const Token> tokens) const {
  size_t depth = 0;
  for (const Token& token : tokens) {
    if (IsStartToken(token)) ++depth;
    if (token.kind() == EventKind::kEnd && depth-- == 0) {
      return BadData("the element ", Quoted(names_[token.name()].text),
                     " ends in the entity, but does not start there");
    }
  }
  return depth == 0 ? absl::OkStatus()
                    : BadData(
                          "an element starts in the entity, but does not "
                          "end there");
}

}  // namespace xylem
