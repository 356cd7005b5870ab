#include "cli/input/binary_inputs.h"

#include <cstdlib>
#include <filesystem>
#include <string_view>
#include <system_error>

#include "xmlcore/base/bytes.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/file_stamp.h"
#include "xmlcore/store/store_file.h"

namespace xylem::cli {
namespace {

using binview::Registry;

// XML that trickles through a pipe must not wait for a long magic.
std::string_view HeadOf(Input& input) {
  return input.PeekHead(Registry::kHeadSize);
}

// Empty if the user has none.
std::string UsersRegistry() {
  const char* config = std::getenv("XDG_CONFIG_HOME");
  const char* home = std::getenv("HOME");
  std::string path;
  if (home != nullptr) path = Cat(home, "/.config/xylem/formats.xml");
  if (config != nullptr && *config != '\0')
    path = Cat(config, "/xylem/formats.xml");
  std::error_code error;
  return std::filesystem::exists(path, error) ? path : "";
}

absl::StatusOr<Registry> RegistryWith(const std::vector<std::string>& files) {
  Registry registry;
  if (const std::string own = UsersRegistry(); !own.empty())
    XYLEM_RETURN_IF_ERROR(registry.AddFile(own));
  for (const std::string& file : files)
    XYLEM_RETURN_IF_ERROR(registry.AddFile(file));
  return registry;
}

}  // namespace

void BinaryInputs::AddFlags(Flags& flags) const {
  flags.Option("--format", "DEFINITION",
               "read binary input by this file, or as bmp, wav, ...",
               settings_->format_name);
  flags.Option("--formats", "REGISTRY",
               "recognize the binary formats that this file lists",
               [settings = settings_](const std::string& path) {
                 settings->registry_files.push_back(path);
                 return absl::OkStatus();
               });
}

void BinaryInputs::AddQueryFlags(Flags& flags) const {
  AddFlags(flags);
  flags.Size("--memory-budget",
             "for the nodes of a binary file (default: 30MB)",
             settings_->memory_budget);
  flags.Switch("--no-rewriting",
               "make each node of a binary file that a query visits",
               settings_->without_rewriting);
}

absl::Status BinaryInputs::Load() const {
  Settings& settings = *settings_;
  const ReadLog::Scope logging(settings.reads.get());
  if (!settings.registry.has_value())
    settings.registry = RegistryWith(settings.registry_files);
  if (!settings.registry->ok() || settings.format_name.empty())
    return settings.registry->status();
  if (!settings.format.has_value())
    settings.format = (*settings.registry)->Named(settings.format_name);
  return settings.format->status();
}

bool BinaryInputs::IsBinary(const std::string& path, Input& input) const {
  const std::string_view head = HeadOf(input);
  if (LooksLikeStore(head)) return false;
  if (settings_->format.has_value()) return !AsciiUpper(path).ends_with(".XML");
  return (*settings_->registry)->Recognizes(path, head);
}

absl::StatusOr<std::optional<binview::Options>> BinaryInputs::OptionsFor(
    const std::string& path, Input& input, bool as_published) const {
  XYLEM_RETURN_IF_ERROR(Load());
  if (!IsBinary(path, input)) return std::nullopt;

  const Settings& settings = *settings_;
  const ReadLog::Scope logging(settings.reads.get());
  binview::Options options = {.memory_budget = settings.memory_budget};
  XYLEM_ASSIGN_OR_RETURN(options.format,
                         settings.format.has_value()
                             ? *settings.format
                             : (*settings.registry)->Find(path, HeadOf(input)));
  if (as_published) options.rewriting = binview::Rewriting::kPublished;
  if (settings.without_rewriting) options.rewriting = binview::Rewriting::kOff;
  return options;
}

// After an error it says yes, so that opening the file reports the error.
bool BinaryInputs::Recognizes(const std::string& path) const {
  std::error_code error;
  if (!std::filesystem::is_regular_file(path, error)) return false;
  absl::StatusOr<Input> input = Input::Open(path);
  return input.ok() && Recognizes(path, *input);
}

bool BinaryInputs::Recognizes(const std::string& path, Input& input) const {
  return !Load().ok() || IsBinary(path, input);
}

std::string BinaryInputs::Spell() const {
  // This names every field, so a new one does not compile until it is added.
  [[maybe_unused]] const auto& [format_name, registry_files, memory_budget,
                                without_rewriting, registry, format, reads] =
      *settings_;
  std::error_code error;
  const bool is_file = std::filesystem::exists(format_name, error);
  std::string text = Cat(memory_budget, " ", without_rewriting);
  PutString(text, is_file ? PlaceOf(format_name) : format_name);
  PutString(text, UsersRegistry());
  for (const std::string& file : registry_files) PutString(text, PlaceOf(file));
  return text;
}

}  // namespace xylem::cli
