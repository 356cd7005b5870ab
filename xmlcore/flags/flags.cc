#include "xmlcore/flags/flags.h"

#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/numbers.h"
#include "absl/strings/str_format.h"
#include "absl/strings/str_split.h"
#include "xmlcore/base/status.h"

namespace xylem {
namespace {

// "-1 div 0" and "-count(//a)" are XPath; "-Hx" is a mistake.
bool LooksLikeOption(std::string_view argument) {
  const size_t dashes = argument.starts_with("--") ? 2 : 1;
  if (!argument.starts_with('-') || argument.size() <= dashes ||
      !absl::ascii_isalpha(argument[dashes])) {
    return false;
  }
  const std::string_view name = argument.substr(0, argument.find('='));
  return name.find_first_of("(/[ ") == std::string_view::npos;
}

}  // namespace

void Flags::Switch(std::string names, std::string help, bool& target) {
  Option(std::move(names), "", std::move(help),
         [&target](const std::string& /*value*/) {
           target = true;
           return absl::OkStatus();
         });
}

void Flags::Option(std::string names, std::string value_name, std::string help,
                   Handler handler) {
  flags_.push_back({{std::move(names), std::move(value_name), std::move(help)},
                    std::move(handler)});
}

void Flags::Option(std::string names, std::string value_name, std::string help,
                   std::string& target) {
  Option(std::move(names), std::move(value_name), std::move(help),
         [&target](const std::string& value) {
           target = value;
           return value.empty() ? BadArgument("the value is empty")
                                : absl::OkStatus();
         });
}

void Flags::Option(std::string names, std::string value_name, std::string help,
                   uint64_t& target) {
  Option(std::move(names), std::move(value_name), std::move(help),
         [&target](const std::string& value) {
           return absl::SimpleAtoi(value, &target)
                      ? absl::OkStatus()
                      : BadArgument(Quoted(value), " is not a whole number");
         });
}

void Flags::Option(std::string names, std::string value_name, std::string help,
                   double& target) {
  Option(std::move(names), std::move(value_name), std::move(help),
         [&target](const std::string& value) {
           return absl::SimpleAtod(value, &target) && std::isfinite(target)
                      ? absl::OkStatus()
                      : BadArgument(Quoted(value), " is not a number");
         });
}

void Flags::Pair(std::string names, std::string value_names, std::string help,
                 PairHandler handler) {
  flags_.push_back({{std::move(names), std::move(value_names), std::move(help)},
                    nullptr,
                    std::move(handler)});
}

void Flags::Size(std::string names, std::string help, uint64_t& target) {
  Option(std::move(names), "SIZE", std::move(help),
         [&target](const std::string& value) -> absl::Status {
           XYLEM_ASSIGN_OR_RETURN(target, ParseSize(value));
           return absl::OkStatus();
         });
}

const Flags::Flag* Flags::Find(std::string_view name) const {
  for (const Flag& flag : flags_) {
    for (const absl::string_view spelling : absl::StrSplit(flag.names, ", ")) {
      if (FromAbsl(spelling) == name) return &flag;
    }
  }
  return nullptr;
}

absl::StatusOr<std::vector<std::string>> Flags::Parse(
    std::span<const std::string> arguments) const {
  std::vector<std::string> others;
  for (auto next = arguments.begin(); next != arguments.end();) {
    const std::string& argument = *next++;
    if (argument == "--") {
      others.insert(others.end(), next, arguments.end());
      break;
    }
    if (!LooksLikeOption(argument)) {
      others.push_back(argument);
      continue;
    }

    // --name=value, or -Nvalue.
    const bool is_long = argument.starts_with("--");
    const std::string name =
        argument.substr(0, is_long ? argument.find('=') : 2);
    std::optional<std::string> value;
    if (name.size() < argument.size())
      value = argument.substr(name.size() + (is_long ? 1 : 0));

    const Flag* flag = Find(name);
    if (flag == nullptr)
      return BadArgument("unknown option ", Quoted(is_long ? name : argument));
    if (flag->value_name.empty() && value.has_value())
      return BadArgument(name, " takes no value");
    if (!flag->value_name.empty() && !value.has_value()) {
      if (next == arguments.end())
        return BadArgument(name, " needs a value: ", flag->value_name);
      value = *next++;
    }
    if (flag->pair_handler != nullptr) {
      if (next == arguments.end())
        return BadArgument(name, " needs two values: ", flag->value_name);
      flag->pair_handler(*value, *next++);
      continue;
    }
    XYLEM_RETURN_IF_ERROR(At(name, flag->handler(value.value_or(""))));
  }
  return others;
}

std::string Flags::Help() const {
  std::string help;
  for (const Flag& flag : flags_) {
    constexpr size_t kWidth = 27;
    const std::string spelling = Cat(flag.names, " ", flag.value_name);
    absl::StrAppendFormat(
        &help, "  %-*s%s %s\n", kWidth, spelling,
        spelling.size() > kWidth ? Cat("\n", std::string(kWidth + 2, ' ')) : "",
        flag.help);
  }
  return help;
}

absl::StatusOr<uint64_t> ParseSize(std::string_view text) {
  const size_t digits =
      std::min(text.find_first_not_of("0123456789."), text.size());
  std::string unit = AsciiUpper(text.substr(digits));
  if (unit.starts_with(' ')) unit.erase(0, 1);
  const size_t power =
      unit.empty() ? 0 : std::string_view("BKMGT").find(unit[0]);
  const std::string rest = unit.empty() ? "" : unit.substr(1);

  double number = 0;
  if (absl::SimpleAtod(ToAbsl(text.substr(0, digits)), &number) &&
      power != std::string_view::npos &&
      (rest.empty() || (power > 0 && (rest == "B" || rest == "IB")))) {
    const double bytes = number * std::pow(rest == "B" ? 1000 : 1024, power);
    if (bytes < 0x1p63) return static_cast<uint64_t>(bytes);
  }
  return BadArgument(Quoted(text),
                     " is not a size, such as 4096, 64K or 1.5GB");
}

}  // namespace xylem
