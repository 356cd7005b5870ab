#include "xmlcore/store/path_walk.h"

#include <string>

namespace xylem {

bool SameGuide(const Guide& first, const Guide& second) {
  std::string bytes[2];
  first.AppendTo(bytes[0]);
  second.AppendTo(bytes[1]);
  return bytes[0] == bytes[1];
}

uint64_t SizeOfStartTag(const StartTag& tag, const NameTable& names) {
  uint64_t size = names[tag.name].qualified.size() + 3;
  for (const Event& event : tag.attached) size += SizeOfEvent(event, names);
  return size;
}

uint64_t SizeOfEndTag(NameId name, const NameTable& names) {
  return names[name].qualified.size() + 2;
}

uint64_t SizeOfEvent(const Event& attached_or_aside, const NameTable& names) {
  const Event& event = attached_or_aside;
  std::string_view syntax = " =\"\"";
  if (event.kind() == EventKind::kNamespace)
    syntax = event.name() == kNoName ? " xmlns=\"\"" : " xmlns:=\"\"";
  if (event.kind() == EventKind::kComment) syntax = "<!---->";
  if (event.kind() == EventKind::kProcessingInstruction)
    syntax = event.size == 0 ? "<?"
                               "?>"
                             : "<? ?>";
  return syntax.size() + names[event.name()].qualified.size() + event.size;
}

}  // namespace xylem
