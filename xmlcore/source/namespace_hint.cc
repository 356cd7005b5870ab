#include "xmlcore/source/namespace_hint.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/xpath/parser.h"

namespace xylem {
namespace {

using xpath::NameTestUse;

// A quick test, as each document of a collection without a result comes here.
bool MayConfuseNamespaces(const Query& query, const NameTable& names) {
  return names.has_namespaces() ||
         std::ranges::any_of(
             query.parsed().name_tests,
             [](const NameTestUse& test) { return !test.prefix.empty(); });
}

class Hinter {
 public:
  Hinter(const Query& query,
         std::span<const NamespaceBinding> root_declarations,
         const NameTable& names, absl::FunctionRef<bool(NameId)> has_element)
      : query_(query),
        tests_(query.parsed().name_tests),
        names_(names),
        has_element_(has_element),
        uris_(query.parsed().namespaces) {
    // As Query::ForRoot binds them.
    for (const NamespaceBinding& binding : root_declarations) {
      if (binding.prefix == kNoName) default_uri_ = binding.uri;
      uris_.emplace(names[binding.prefix].qualified, binding.uri);
    }
    uris_.emplace("_", default_uri_);
    uris_.emplace("xml", kXmlNamespace);
    uris_[""] = "";
  }

  std::string Hint() && {
    for (const NameTestUse& test : tests_) {
      meant_.push_back(Meant(test));
      if (!meant_.back().has_value()) continue;
      last_mistake_ = {uris_[test.prefix], names_[*meant_.back()].uri};
      if (reason_.empty()) reason_ = WhereIs(names_[*meant_.back()]);
    }
    if (reason_.empty()) return "";

    std::string respelled;
    size_t copied = 0;
    for (size_t i = 0; i < tests_.size(); ++i) {
      if (!meant_[i].has_value()) continue;
      const NameTestUse& test = tests_[i];
      const std::string prefix = PrefixFor(test, names_[*meant_[i]]);
      respelled += Cat(query_.text().substr(copied, test.offset - copied),
                       prefix, prefix.empty() ? "" : ":");
      copied = test.offset + (test.prefix.empty() ? 0 : test.prefix.size() + 1);
    }
    return Cat(reason_, "; try ", respelled, query_.text().substr(copied),
               options_.empty() ? "" : " with", options_);
  }

 private:
  // The name in another namespace that `test` seems to be meant for.
  std::optional<NameId> Meant(const NameTestUse& test) {
    if (!test.is_of_elements) return std::nullopt;
    const std::string_view uri = uris_[test.prefix];
    std::vector<NameId> others;
    for (NameId id = 0; id < names_.size(); ++id) {
      if (names_[id].local == test.local && names_[id].uri != uri &&
          names_.Expanded(id) == id && has_element_(id))
        others.push_back(id);
    }
    if (others.empty()) return std::nullopt;

    // A mistake is likely to be repeated, even where the test can match.
    const auto in = [&](std::string_view wanted) {
      return std::ranges::find(others, wanted,
                               [&](NameId id) { return names_[id].uri; });
    };
    if (last_mistake_.has_value() && last_mistake_->first == uri &&
        in(last_mistake_->second) != others.end())
      return *in(last_mistake_->second);

    const std::optional<NameId> own = names_.Find(test.local, uri);
    if ((own.has_value() && has_element_(*own)) ||
        std::ranges::any_of(others, [&](NameId id) { return IsTested(id); }))
      return std::nullopt;
    return in(default_uri_) != others.end() ? *in(default_uri_) : others[0];
  }

  // As in `//a | //_:a`, which is written for either kind of document.
  bool IsTested(NameId name) {
    return std::ranges::any_of(tests_, [&](const NameTestUse& test) {
      return test.is_of_elements && test.local == names_[name].local &&
             uris_[test.prefix] == names_[name].uri;
    });
  }

  std::string WhereIs(const Name& name) const {
    if (name.uri.empty()) return Cat(Quoted(name.local), " is in no namespace");
    return Cat(Quoted(name.local), " is in the ",
               name.uri == default_uri_ ? "default " : "", "namespace ",
               name.uri);
  }

  // A prefix that is bound to the namespace of `name`, or else binds one.
  std::string PrefixFor(const NameTestUse& test, const Name& name) {
    if (name.uri.empty()) return "";
    if (uris_["_"] == name.uri) return "_";
    for (const auto& [prefix, uri] : uris_) {
      if (uri == name.uri) return prefix;
    }

    std::string prefix = test.prefix;
    if (!CanRebind(prefix, name.uri)) {
      prefix = "n";
      for (int i = 2; uris_.contains(prefix); ++i) prefix = Cat("n", i);
    }
    uris_[prefix] = name.uri;
    options_ += Cat(" ", xpath::BindingOption(prefix, name.uri));
    return prefix;
  }

  // Whether all the tests that have the prefix are meant for `uri`, and no
  // other test needs what it stands for now.
  bool CanRebind(const std::string& prefix, std::string_view uri) {
    if (prefix.empty() || prefix == "xml") return false;
    for (size_t i = 0; i < tests_.size(); ++i) {
      const std::string_view meant =
          meant_[i].has_value() ? names_[*meant_[i]].uri : "";
      if (tests_[i].prefix == prefix ? meant != uri
                                     : !meant.empty() && meant == uris_[prefix])
        return false;
    }
    return true;
  }

  const Query& query_;
  const std::vector<NameTestUse>& tests_;
  const NameTable& names_;
  const absl::FunctionRef<bool(NameId)> has_element_;
  std::string_view default_uri_;
  decltype(Bindings::namespaces) uris_;  // By prefix.

  std::vector<std::optional<NameId>> meant_;  // For each test.

  // The namespace that was tested, and the one that was meant.
  std::optional<std::pair<std::string, std::string_view>> last_mistake_;
  std::string reason_;
  std::string options_;
};

}  // namespace

std::string NamespaceHint(const Query& query, const Source& source) {
  if (!MayConfuseNamespaces(query, source.names())) return "";
  const auto has_element = [&](NameId id) { return source.HasElement(id); };
  return Hinter(query, source.root_declarations(), source.names(), has_element)
      .Hint();
}

std::string NamespaceHint(const Query& query,
                          std::span<const NamespaceBinding> root_declarations,
                          const NameTable& names) {
  const auto has_element = [&](NameId id) { return names.IsOfElement(id); };
  return Hinter(query, root_declarations, names, has_element).Hint();
}

}  // namespace xylem
