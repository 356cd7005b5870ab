// The options of a command: one table gives both their parsing and their help.

#ifndef XYLEM_XMLCORE_FLAGS_FLAGS_H_
#define XYLEM_XMLCORE_FLAGS_FLAGS_H_

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"

namespace xylem {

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

  void Option(std::string names, std::string value_name, std::string help,
              double& target);

  // An option with two values; `value_names` is such as "XPATH VALUE".
  using PairHandler =
      std::function<void(const std::string&, const std::string&)>;
  void Pair(std::string names, std::string value_names, std::string help,
            PairHandler handler);

  // A number of bytes, as ParseSize takes it.
  void Size(std::string names, std::string help, uint64_t& target);

  // One of some words, each of which stands for a value.
  template <typename T>
  void Choice(std::string names, std::string help, T& target,
              std::vector<std::pair<std::string, T>> choices) {
    std::string words;
    for (const auto& choice : choices)
      words += (words.empty() ? "" : "|") + choice.first;
    Option(std::move(names), words, std::move(help),
           [&target, choices, words](const std::string& word) {
             for (const auto& choice : choices) {
               if (choice.first != word) continue;
               target = choice.second;
               return absl::OkStatus();
             }
             return BadArgument("expected ", words, ", but found ",
                                Quoted(word));
           });
  }

  // Options may stand anywhere before "--". Returns the other arguments.
  absl::StatusOr<std::vector<std::string>> Parse(
      std::span<const std::string> arguments) const;

  std::string Help() const;

  // For the manual and for completion.
  struct Description {
    std::string names;
    std::string value_name;  // Empty for a switch.
    std::string help;
  };
  std::vector<Description> Describe() const {
    return {flags_.begin(), flags_.end()};
  }

 private:
  struct Flag : Description {
    Handler handler;
    PairHandler pair_handler = nullptr;
  };

  const Flag* Find(std::string_view name) const;

  std::vector<Flag> flags_;
};

// Such as 4096, 1.5G or 10MB. K, M, G and T, also with iB, are powers of 1024;
// with B, of 1000.
absl::StatusOr<uint64_t> ParseSize(std::string_view text);

}  // namespace xylem

#endif  // XYLEM_XMLCORE_FLAGS_FLAGS_H_
