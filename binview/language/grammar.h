// Section 2.2 a: gathers the named parts of a definition from its files, as
// RELAX NG does for a grammar: `include` with overrides, `div`, and the
// inherited attributes.

#ifndef XYLEM_BINVIEW_LANGUAGE_GRAMMAR_H_
#define XYLEM_BINVIEW_LANGUAGE_GRAMMAR_H_

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/language/source_element.h"

namespace xylem::binview {

// Owns the markup of all the files of one definition.
class Modules {
 public:
  // The element, with the inherited attributes on it and on all below it.
  absl::StatusOr<const SourceElement*> Load(const std::string& location,
                                            const std::string& ns = "");
  absl::StatusOr<const SourceElement*> Parse(std::string_view xml,
                                             const std::string& name);

  // What the `href` of an element refers to.
  absl::StatusOr<const SourceElement*> Follow(const SourceElement& link);

 private:
  const SourceElement* Keep(SourceElement root, const std::string& ns);

  std::deque<SourceElement> files_;
};

// The scope of one <format>.
struct Grammar {
  // Several for a name are alternatives. <start> has the empty name.
  std::map<std::string, std::vector<const SourceElement*>, std::less<>> records;
  std::map<std::string, const SourceElement*, std::less<>> typedefs;
  const Grammar* parent = nullptr;
};

absl::Status Gather(const SourceElement& format, Modules& modules,
                    Grammar& grammar);

// As SourceElement::Allow, and the inherited attributes too.
absl::Status AllowAttributes(const SourceElement& markup,
                             std::string_view allowed);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_LANGUAGE_GRAMMAR_H_
