#ifndef XYLEM_XMLCORE_DTD_XHTML_ENTITIES_H_
#define XYLEM_XMLCORE_DTD_XHTML_ENTITIES_H_

#include <string_view>

namespace xylem {

// The character that XHTML 1.0 names so; 0 if there is none. XML's own five
// entities are left out.
char32_t XhtmlEntity(std::string_view name);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_DTD_XHTML_ENTITIES_H_
