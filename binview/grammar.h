// Gathers the named parts of a definition from its files, as RELAX NG does for
// a grammar: `include` with overrides, `div`, and the inherited attributes.

#ifndef XYLEM_BINVIEW_GRAMMAR_H_
#define XYLEM_BINVIEW_GRAMMAR_H_

#include <deque>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/markup.h"

namespace xylem::binview {

// Owns the markup of all the files of one definition.
class Modules {
 public:
  // The element, with the inherited attributes on it and on all below it.
  absl::StatusOr<const Markup*> Load(const std::string& location,
                                     const std::string& ns = "");
  absl::StatusOr<const Markup*> Parse(std::string_view xml,
                                      const std::string& name);

  // What the `href` of an element refers to.
  absl::StatusOr<const Markup*> Follow(const Markup& link);

 private:
  const Markup* Keep(Markup root, const std::string& ns);

  std::deque<Markup> files_;
};

// The scope of one <format>.
struct Grammar {
  // Several for a name are alternatives. <start> has the empty name.
  std::map<std::string, std::vector<const Markup*>, std::less<>> records;
  std::map<std::string, const Markup*, std::less<>> typedefs;
  const Grammar* parent = nullptr;
};

absl::Status Gather(const Markup& format, Modules& modules, Grammar& grammar);

// As Markup::Allow, and the inherited attributes too.
absl::Status AllowAttributes(const Markup& markup, std::string_view allowed);

}  // namespace xylem::binview

#endif  // XYLEM_BINVIEW_GRAMMAR_H_
