#include "cli/index_builder.h"

#include <vector>

#include "cli/build_flags.h"
#include "cli/inputs.h"
#include "index/builder.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/source/store.h"

namespace xylem::cli {

void IndexBuilder::AddFlags(Flags& flags) {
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

absl::Status IndexBuilder::Build(std::span<const std::string> paths,
                                 const std::string& output,
                                 Console& console) const {
  XYLEM_RETURN_IF_ERROR(CheckOutput(output, paths));
  InputOptions input = input_;
  Connect(input.reader, console);
  index::Options options = options_;
  options.threads = input.reader.threads;
  options.watch = input.reader.watch;
  XYLEM_ASSIGN_OR_RETURN(const auto builder,
                         index::Builder::Create(output, options));

  // After a bad input the others are still read, so that all are reported.
  ForEachInput(paths, input, console, [&](const Store& store) -> absl::Status {
    XYLEM_RETURN_IF_ERROR(
        CheckOutput(output, std::vector<std::string>{store.name()}));
    for (size_t document = 0; document < store.document_count(); ++document) {
      XYLEM_ASSIGN_OR_RETURN(const auto reader, store.NewReader(document));
      XYLEM_RETURN_IF_ERROR(
          console.has_failed()
              ? Exhaust(*reader)
              : builder->Add(store.DocumentName(document), *reader));
    }
    return absl::OkStatus();
  });
  return console.has_failed() ? absl::AbortedError(Cat(output, ": not written"))
                              : builder->Commit();
}

}  // namespace xylem::cli
