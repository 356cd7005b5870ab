#include <memory>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "cli/build_flags.h"
#include "cli/command.h"
#include "cli/console.h"
#include "cli/flags.h"
#include "cli/inputs.h"
#include "cli/open_input.h"
#include "index/builder.h"
#include "index/options.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {
namespace {

class IndexCommand final : public Command {
 public:
  Description Describe() const override {
    return {"index", "store documents with an index of their paths and words",
            "xylem index [OPTIONS] INPUT... -o STORE",
            "  xylem index articles/ -o articles.index\n"
            "  xylem query -H \"//sec[contains-phrase(st, 'animation')]\" "
            "articles.index\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Option("-o, --output", "STORE", "where to write", output_);
    flags.Size("--memory", "for sorting (default: 1G)", options_.memory_bytes);
    flags.Option("-L, --phrase-words", "N",
                 "the most words in a key (default: 1; 0: no limit)",
                 options_.phrase_words);
    flags.Size("--page-size", "of the B+-trees (default: 4K)",
               options_.page_bytes);
    flags.Choice(
        "--labels", "ours, or the paper's (default: compact)", options_.labels,
        {{"compact", index::Labels::kCompact}, {"psp", index::Labels::kPsp}});
    AddReaderFlags(flags, input_.reader);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.empty() || output_.empty())
      return BadArgument(
          "expected inputs, -o and where to write; see xylem index --help");
    XYLEM_RETURN_IF_ERROR(CheckOutput(output_, arguments));
    Connect(input_.reader, console);
    options_.threads = input_.reader.threads;
    options_.watch = input_.reader.watch;
    XYLEM_ASSIGN_OR_RETURN(const auto builder,
                           index::Builder::Create(output_, options_));

    // After a bad input the others are still read, so that all are reported.
    ForEachInput(
        arguments, input_, console, [&](const Store& store) -> absl::Status {
          XYLEM_RETURN_IF_ERROR(
              CheckOutput(output_, std::vector<std::string>{store.name()}));
          for (size_t document = 0; document < store.document_count();
               ++document) {
            XYLEM_ASSIGN_OR_RETURN(const auto reader,
                                   store.NewReader(document));
            XYLEM_RETURN_IF_ERROR(
                console.has_failed()
                    ? Exhaust(*reader)
                    : builder->Add(store.DocumentName(document), *reader));
          }
          return absl::OkStatus();
        });
    return console.has_failed()
               ? absl::AbortedError(Cat(output_, ": not written"))
               : builder->Commit();
  }

 private:
  std::string output_;
  index::Options options_;
  InputOptions input_;
};

}  // namespace

std::unique_ptr<Command> MakeIndexCommand() {
  return std::make_unique<IndexCommand>();
}

}  // namespace xylem::cli
