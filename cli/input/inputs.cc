#include "cli/input/inputs.h"

#include <memory>
#include <string_view>
#include <utility>

#include "absl/status/statusor.h"
#include "cli/input/input_tour.h"
#include "xmlcore/base/status.h"
#include "xmlcore/io/origin.h"
#include "xmlcore/reader/workspace.h"
#include "xmlcore/source/plan_cache.h"

namespace xylem::cli {
namespace {

// A larger file is worth all the threads by itself.
constexpr uint64_t kLargeFileBytes = uint64_t{16} << 20;
constexpr uint64_t kLargeCompressedBytes = uint64_t{2} << 20;

// With buffers and plans that go from one document to the next.
InputOptions ForManyDocuments(InputOptions options) {
  options.reader.workspace = std::make_shared<ReaderWorkspace>();
  options.plans = std::make_shared<PlanCache>();
  return options;
}

bool IsSmall(const InputInfo& input) {
  return input.size <
         (input.container.empty() ? kLargeFileBytes : kLargeCompressedBytes);
}

}  // namespace

void Connect(ReaderOptions& options, Console& console) {
  options.warn = [&console](std::string_view warning) {
    console.Warn(warning);
  };
  options.watch = [&console](std::shared_ptr<const InputInfo> input) {
    console.Watch(std::move(input));
  };
}

void ForEachInput(std::span<const std::string> paths, InputOptions options,
                  Console& console, const InputVisitor& visit,
                  std::string_view separator) {
  bool is_first = true;
  const Effect separate = [&] {
    if (!std::exchange(is_first, false)) console.out().Write(separator);
    return absl::OkStatus();
  };
  const auto in_turn = [&](const std::string& path) -> absl::Status {
    XYLEM_ASSIGN_OR_RETURN(const auto store, OpenInput(path, options));
    XYLEM_RETURN_IF_ERROR(separate());
    return visit(*store, console);
  };

  const auto new_helper = [&](InputTour::Desk& desk) -> InputTour::Helper {
    InputOptions own = ForManyDocuments(options);
    own.reader.threads = 1;
    Connect(own.reader, desk.console());
    own.reader.watch = nullptr;
    return [&, own](const std::string& path, Input input) -> absl::Status {
      if (!IsSmall(*input.info())) return desk.Defer(path);
      XYLEM_ASSIGN_OR_RETURN(const auto store,
                             OpenUnlessBinary(path, input, own));
      if (store == nullptr) return desk.Defer(path);
      if (!separator.empty()) XYLEM_RETURN_IF_ERROR(desk.Defer(path, separate));
      return visit(*store, desk.console());
    };
  };
  Connect(options.reader, console);
  InputTour(paths, options, console, in_turn, new_helper).Run();
}

void ForEachInputInTurn(
    std::span<const std::string> paths, InputOptions options, Console& console,
    const std::function<absl::Status(const std::string&, InputOpener)>& visit) {
  Connect(options.reader, console);
  const InputOptions shared = ForManyDocuments(options);
  const auto in_turn = [&](const std::string& path) {
    return visit(path, [&] { return OpenInput(path, options); });
  };

  const auto new_helper = [&](InputTour::Desk& desk) -> InputTour::Helper {
    return [&](const std::string& path, Input input) {
      const uint64_t size = input.info()->size;
      if (size >= kSmallFileBytes || !input.info()->container.empty())
        return desk.Defer(path);
      const auto held = std::make_shared<Input>(std::move(input));
      return desk.Defer(
          path,
          [&, path, held] {
            return visit(path, [&] {
              return OpenInput(path, std::move(*held), shared);
            });
          },
          size);
    };
  };
  InputTour(paths, options, console, in_turn, new_helper).Run();
}

void ForEachPath(std::span<const std::string> paths,
                 const InputOptions& options, Console& console,
                 const std::function<absl::Status(const std::string&)>& visit) {
  InputTour(paths, options, console, visit, nullptr).Run();
}

std::vector<std::string> ListInputs(std::span<const std::string> paths,
                                    const InputOptions& options,
                                    Console& console) {
  std::vector<std::string> inputs;
  const auto add = [&](const std::string& path) {
    inputs.push_back(path);
    return absl::OkStatus();
  };
  InputTour(paths, options, console, add, nullptr).List(inputs);
  return inputs;
}

}  // namespace xylem::cli
