// Pieces of Markdown, as GitHub reads it.

#ifndef XYLEM_EXPERIMENTS_REPORT_MARKDOWN_H_
#define XYLEM_EXPERIMENTS_REPORT_MARKDOWN_H_

#include <string>
#include <string_view>
#include <vector>

namespace xylem::experiments {

// Markdown that shows `text` as it is, on one line. It must not start a line.
std::string MarkdownText(std::string_view text);

// The cells are Markdown, and the first row is the heading. Short rows are
// filled up, and columns of numbers are aligned to the right.
std::string MarkdownTable(const std::vector<std::vector<std::string>>& rows);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_MARKDOWN_H_
