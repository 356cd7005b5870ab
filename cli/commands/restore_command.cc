#include <algorithm>
#include <filesystem>
#include <memory>
#include <set>
#include <span>
#include <string>
#include <system_error>
#include <vector>

#include "absl/status/status.h"
#include "cli/commands/commands.h"
#include "cli/input/input_flags.h"
#include "cli/input/inputs.h"
#include "cli/input/open_input.h"
#include "cli/input/output_check.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/atomic_directory.h"
#include "xmlcore/io/atomic_file.h"
#include "xmlcore/source/store.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/writer/event_writer.h"

namespace xylem::cli {
namespace {

namespace fs = std::filesystem;

// The names of a collection's files, below the directory that they all share.
std::vector<fs::path> RelativeNames(const Store& store) {
  std::vector<std::vector<fs::path>> names(store.document_count());
  size_t shared = kNoLimit;
  for (size_t i = 0; i < names.size(); ++i) {
    for (const fs::path& part :
         fs::path(store.DocumentName(i)).lexically_normal().relative_path()) {
      if (part != ".." && part != "." && !part.empty())
        names[i].push_back(part);
    }
    if (names[i].empty()) names[i].emplace_back("document.xml");
    shared = std::min<size_t>(
        {shared, names[i].size() - 1,
         static_cast<size_t>(std::ranges::mismatch(names[i], names[0]).in1 -
                             names[i].begin())});
  }

  std::vector<fs::path> paths(names.size());
  std::set<fs::path> taken;
  for (size_t i = 0; i < names.size(); ++i) {
    fs::path wanted;
    for (const fs::path& part : std::span(names[i]).subspan(shared))
      wanted /= part;
    if (wanted.extension() == ".gz" || wanted.extension() == ".zst")
      wanted.replace_extension();
    paths[i] = wanted;
    for (int copy = 2; !taken.insert(paths[i]).second; ++copy)
      paths[i] = fs::path(wanted).replace_extension(
          Cat(copy, wanted.extension().native()));
  }
  return paths;
}

absl::Status RestoreToFile(const Store& store, size_t document,
                           const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(const auto reader, store.NewReader(document));
  XYLEM_ASSIGN_OR_RETURN(const auto file, AtomicFile::CreateOrStream(path));
  XYLEM_RETURN_IF_ERROR(WriteDocument(*reader, file->output()));
  return file->Commit();
}

absl::Status RestoreCollection(const Store& store, const std::string& path) {
  XYLEM_ASSIGN_OR_RETURN(
      const auto directory,
      AtomicDirectory::Create(
          path, [](const std::string& /*directory*/) { return false; }));
  const std::vector<fs::path> names = RelativeNames(store);
  for (size_t document = 0; document < names.size(); ++document) {
    const fs::path file = directory->PathOf(names[document].native());
    std::error_code error;  // It shows when the file is made.
    fs::create_directories(file.parent_path(), error);
    XYLEM_RETURN_IF_ERROR(RestoreToFile(store, document, file));
  }
  return directory->Commit();
}

class RestoreCommand final : public Command {
 public:
  Description Describe() const override {
    return {"restore", "write the document of a store as XML",
            "xylem restore [OPTIONS] STORE [-o OUT]",
            "  xylem restore small.xml -o auctions.xml\n"
            "  xylem restore articles.index -o articles/\n"};
  }

  void AddFlags(Flags& flags) override {
    flags.Option("-o, --output", "OUT",
                 "a file, or a directory for a collection", output_);
    AddReaderFlags(flags, options_.reader);
    options_.binary.AddFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& console) override {
    if (arguments.size() != 1)
      return BadArgument("expected one store; see xylem restore --help");
    XYLEM_RETURN_IF_ERROR(output_ == "-" ? CheckNotStandardOutput(arguments[0])
                                         : CheckOutput(output_, arguments));

    Connect(options_.reader, console);
    XYLEM_ASSIGN_OR_RETURN(const auto store, OpenInput(arguments[0], options_));
    if (store->document_count() > 1) {
      if (output_ != "-") return RestoreCollection(*store, output_);
      return BadArgument(store->name(), ": holds ", store->document_count(),
                         " documents; give -o and a new directory for them");
    }
    if (output_ != "-") return RestoreToFile(*store, 0, output_);
    XYLEM_ASSIGN_OR_RETURN(const auto reader, store->NewReader());
    return WriteDocument(*reader, console.out());
  }

 private:
  std::string output_ = "-";
  InputOptions options_;
};

}  // namespace

std::unique_ptr<Command> MakeRestoreCommand() {
  return std::make_unique<RestoreCommand>();
}

}  // namespace xylem::cli
