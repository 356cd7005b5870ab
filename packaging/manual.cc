#include "packaging/manual.h"

#include <string_view>

#include "absl/strings/str_replace.h"
#include "absl/strings/str_split.h"
#include "cli/program/command.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"

namespace xylem::packaging {
namespace {

constexpr std::string_view kClosingSections = R"(.SH QUERIES
Queries are XPath 1.0, with matches(), replace(), ends\-with(), upper\-case(),
lower\-case() and contains\-phrase(). The prefixes of the root element are bound
already, and _ is its default namespace. Every store gives the answers of the
plain document.
.SH ENVIRONMENT
.TP
.B TMPDIR
Where
.B advise
builds its trial stores.
.SH SEE ALSO
.BR xmllint (1),
and the pages in share/doc/xylem below the prefix of the installation.
)";

// Lines of plain text, each ended.
std::string Roff(std::string_view text) {
  std::string lines;
  for (const absl::string_view line :
       absl::StrSplit(ToAbsl(text), '\n', absl::SkipEmpty())) {
    lines +=
        Cat("\\&",
            absl::StrReplaceAll(absl::StripLeadingAsciiWhitespace(line),
                                {{"\\", "\\e"}, {"-", "\\-"}, {"'", "\\(aq"}}),
            "\n");
  }
  return lines;
}

std::string Verbatim(std::string_view text) {
  return Cat(".nf\n", Roff(text), ".fi\n");
}

std::string Section(cli::Command& command) {
  const cli::Command::Description about = command.Describe();
  std::string text = Cat(".SS ", about.name, "\n",
                         Roff(Cat(AsciiUpper(about.summary.substr(0, 1)),
                                  about.summary.substr(1), ".")));
  Flags flags;
  command.AddFlags(flags);
  for (const Flags::Description& flag : flags.Describe()) {
    text += Cat(
        ".TP\n.B ",
        Roff(flag.value_name.empty() ? flag.names
                                     : Cat(flag.names, " ", flag.value_name)),
        Roff(flag.help));
  }
  return Cat(text, ".PP\nExamples:\n.RS 2\n", Verbatim(about.examples),
             ".RE\n");
}

}  // namespace

std::string Manual(const cli::Program& program) {
  std::string synopsis;
  std::string sections;
  for (const auto& command : program.commands) {
    synopsis += Verbatim(command->Describe().usage);
    sections += Section(*command);
  }
  return Cat(".TH ", AsciiUpper(program.name), " 1 \"\" \"", program.name, " ",
             cli::kVersion, "\"\n.SH NAME\n", program.name, " \\- ",
             program.summary, "\n.SH SYNOPSIS\n", synopsis, ".SH DESCRIPTION\n",
             Roff(cli::kCommonHelp),
             ".PP\nOptions may stand anywhere before \\-\\-. Every command has "
             "\\-\\-help.\n.SH COMMANDS\n",
             sections, kClosingSections);
}

}  // namespace xylem::packaging
