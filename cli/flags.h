// The options of a command: one table gives both their parsing and their help.

#ifndef XYLEM_CLI_FLAGS_H_
#define XYLEM_CLI_FLAGS_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem::cli {

class Flags {
 public:
  using Handler = std::function<absl::Status(const std::string& value)>;

  // `names` is such as "--count" or "-N, --namespace".
  void Switch(std::string names, std::string help, bool& target);
  void Option(std::string names, std::string value_name, std::string help,
              Handler handler);
  void Option(std::string names, std::string value_name, std::string help,
              std::string& target);
  void Option(std::string names, std::string value_name, std::string help,
              uint64_t& target);

  // Options may stand anywhere before "--". Returns the other arguments.
  absl::StatusOr<std::vector<std::string>> Parse(
      std::span<const std::string> arguments) const;

  std::string Help() const;

 private:
  struct Flag {
    std::string names;
    std::string value_name;  // Empty for a switch.
    std::string help;
    Handler handler;
  };

  const Flag* Find(std::string_view name) const;

  std::vector<Flag> flags_;
};

}  // namespace xylem::cli

#endif  // XYLEM_CLI_FLAGS_H_
