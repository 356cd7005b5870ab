// Pieces of HTML. Text that goes through these stays text.

#ifndef XYLEM_EXPERIMENTS_REPORT_HTML_H_
#define XYLEM_EXPERIMENTS_REPORT_HTML_H_

#include <string>
#include <string_view>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {

inline std::string Html(std::string_view text) {
  return absl::StrReplaceAll(
      ToAbsl(text),
      {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}, {"\"", "&quot;"}});
}

// What stands between backquotes becomes code.
inline std::string Prose(const std::string& text) {
  std::string html;
  bool is_code = false;
  for (const absl::string_view piece : absl::StrSplit(text, '`')) {
    html += is_code ? Cat("<code>", Html(FromAbsl(piece)), "</code>")
                    : Html(FromAbsl(piece));
    is_code = !is_code;
  }
  return html;
}

inline std::string Cell(std::string_view text, std::string_view style = "") {
  return Cat(style.empty() ? "<td>" : Cat("<td class=\"", style, "\">"),
             Html(text), "</td>");
}

inline std::string HtmlTable(std::string_view head, std::string_view rows,
                             std::string_view style = "wide") {
  return Cat("<div class=\"", style, "\"><table>\n<tr class=\"head\">", head,
             "</tr>\n", rows, "</table></div>\n");
}

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_HTML_H_
