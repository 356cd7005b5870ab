#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/options.h"
#include "binview/view.h"
#include "cli/commands/commands.h"
#include "cli/input/binary_inputs.h"
#include "cli/input/input_flags.h"
#include "cli/input/output_check.h"
#include "cli/program/command.h"
#include "cli/program/console.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/input.h"
#include "xmlcore/xpath/bindings.h"

namespace xylem::cli {
namespace {

using binview::Node;
using binview::View;

enum class Action : uint8_t {
  kSet,
  kDelete,
  kInsertBefore,
  kInsertAfter,
  kAppend
};

struct Edit {
  Action action;
  std::string xpath;
  std::string argument = {};
  std::vector<Node> nodes = {};
};

absl::Status Apply(const Edit& edit, const Node& node, View& view) {
  switch (edit.action) {
    case Action::kSet:
      return view.SetValue(node, edit.argument);
    case Action::kInsertBefore:
      return view.InsertBefore(node, edit.argument).status();
    case Action::kInsertAfter:
      return view.InsertAfter(node, edit.argument).status();
    case Action::kAppend:
      return view.Append(node, edit.argument).status();
    default:
      return view.Remove(node);
  }
}

class EditCommand final : public Command {
 public:
  Description Describe() const override {
    return {
        "edit", "change a binary file through its XML view",
        "xylem edit [OPTIONS] BINARY -o OUT",
        "  xylem edit a.bmp -o b.bmp --set '//pixel[red < 128]/red' 0\n"
        "  xylem edit a.jpg -o b.jpg --delete '//segment[.//exif]'\n"
        "  xylem edit a.png -o b.png --insert-after '/png/chunk[1]' '<chunk "
        "type=\"tEXt\">\n"
        "      "
        "<data><keyword>Title</keyword><text>Fern</text></data></chunk>'\n"};
  }

  void AddFlags(Flags& flags) override {
    const auto add = [&](Action action, const char* name, const char* values,
                         const char* help) {
      flags.Pair(name, values, help,
                 [this, action](const std::string& xpath,
                                const std::string& argument) {
                   edits_.push_back({action, xpath, argument});
                 });
    };
    flags.Option("-o, --output", "OUT", "where to write", output_);
    add(Action::kSet, "--set", "XPATH VALUE", "give each node this value");
    flags.Option("--delete", "XPATH", "remove each node",
                 [this](const std::string& xpath) {
                   edits_.push_back({Action::kDelete, xpath});
                   return absl::OkStatus();
                 });
    add(Action::kInsertAfter, "--insert-after", "XPATH XML",
        "put these elements after each node");
    add(Action::kInsertBefore, "--insert-before", "XPATH XML",
        "put them before each node");
    add(Action::kAppend, "--append", "XPATH XML",
        "put them last inside each node");
    AddBindingFlags(flags, bindings_);
    binary_.AddFlags(flags);
  }

  absl::Status Run(std::vector<std::string> arguments,
                   Console& /*console*/) override {
    if (arguments.size() != 1)
      return BadArgument("expected one binary file; see xylem edit --help");
    if (output_.empty())
      return BadArgument(
          "expected -o and where to write; see xylem edit --help");
    XYLEM_RETURN_IF_ERROR(CheckOutput(output_, arguments));
    XYLEM_ASSIGN_OR_RETURN(const std::unique_ptr<View> view,
                           Open(arguments[0]));

    // Every path is of the file as it was, so no edit upsets another's
    // positions.
    for (Edit& edit : edits_) {
      XYLEM_ASSIGN_OR_RETURN(edit.nodes, view->Select(edit.xpath, bindings_));
      if (edit.nodes.empty())
        return absl::NotFoundError(
            Cat(arguments[0], ": ", Quoted(edit.xpath), " selects nothing"));
    }
    std::ranges::stable_partition(edits_, [](const Edit& edit) {
      return edit.action != Action::kDelete;
    });
    for (const Edit& edit : edits_) {
      for (const Node& node : edit.nodes)
        XYLEM_RETURN_IF_ERROR(At(arguments[0], Apply(edit, node, *view)));
    }
    return view->Save(output_);
  }

 private:
  absl::StatusOr<std::unique_ptr<View>> Open(const std::string& path) const {
    XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
    XYLEM_ASSIGN_OR_RETURN(const std::optional<binview::Options> options,
                           binary_.OptionsFor(path, input));
    return View::Open(std::move(input), path,
                      options.value_or(binview::Options()));
  }

  std::string output_;
  std::vector<Edit> edits_;
  Bindings bindings_;
  BinaryInputs binary_;
};

}  // namespace

std::unique_ptr<Command> MakeEditCommand() {
  return std::make_unique<EditCommand>();
}

}  // namespace xylem::cli
