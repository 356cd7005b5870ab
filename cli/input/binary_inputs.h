// Which inputs are binary files, and how to open them.

#ifndef XYLEM_CLI_INPUT_BINARY_INPUTS_H_
#define XYLEM_CLI_INPUT_BINARY_INPUTS_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/format.h"
#include "binview/options.h"
#include "xmlcore/flags/flags.h"
#include "xmlcore/io/input.h"
#include "xmlcore/io/read_log.h"

namespace xylem::cli {

// Copies share their flags, and what has been loaded.
class BinaryInputs {
 public:
  // --format and --formats.
  void AddFlags(Flags& flags) const;

  // Those, and the flags that only queries have use for.
  void AddQueryFlags(Flags& flags) const;

  // Nothing if the input is for xmlcore. It has been opened from `path`.
  absl::StatusOr<std::optional<binview::Options>> OptionsFor(
      const std::string& path, Input& input, bool as_published = false) const;

  // Whether a file in a directory is one.
  bool Recognizes(const std::string& path) const;
  bool Recognizes(const std::string& path, Input& input) const;

  // After this, many threads can ask about inputs, if they open none that is
  // binary.
  void LoadForThreads() const { Load().IgnoreError(); }

  // For a cache: the flags and the user's registry, as part of a key.
  std::string Spell() const;

  // For a cache, before the first input: definitions are read once for all
  // inputs, so this has OptionsFor note their files in the ReadLog each time.
  void LogReads() const { settings_->reads = std::make_unique<ReadLog>(); }

 private:
  struct Settings {
    std::string format_name;
    std::vector<std::string> registry_files;
    uint64_t memory_budget = binview::Options().memory_budget;
    bool without_rewriting = false;

    // Loaded with the first input.
    std::optional<absl::StatusOr<binview::Registry>> registry;
    std::optional<absl::StatusOr<binview::Format>> format;
    std::unique_ptr<ReadLog> reads;
  };

  absl::Status Load() const;
  bool IsBinary(const std::string& path, Input& input) const;

  std::shared_ptr<Settings> settings_ = std::make_shared<Settings>();
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_INPUT_BINARY_INPUTS_H_
