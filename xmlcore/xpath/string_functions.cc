#include "xmlcore/xpath/string_functions.h"

#include <unicase.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>
#include <memory>
#include <new>

#include "xmlcore/base/characters.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/simd/kernels.h"

namespace xylem::xpath {
namespace {

// Removes the first `count` characters of `text`, and returns them.
std::string_view TakeCharacters(std::string_view& text, size_t count) {
  size_t size = 0;
  for (; count > 0 && size < text.size(); --count) {
    ++size;
    while (size < text.size() && IsContinuationByte(text[size])) ++size;
  }
  const std::string_view taken = text.substr(0, size);
  text.remove_prefix(size);
  return taken;
}

bool IsAscii(std::string_view text) {
  return simd::BestKernels().find_non_ascii(text) == text.size();
}

std::string MapCase(std::string_view text, decltype(u8_tolower) map) {
  size_t size = 0;
  const std::unique_ptr<uint8_t, decltype(&std::free)> mapped(
      map(reinterpret_cast<const uint8_t*>(text.data()), text.size(), nullptr,
          nullptr, nullptr, &size),
      std::free);
  if (mapped == nullptr) throw std::bad_alloc();
  return {reinterpret_cast<const char*>(mapped.get()), size};
}

}  // namespace

double Round(double number) {
  // Adding 0.5 first would round 0.49999999999999994 up.
  const double floor = std::floor(number);
  return std::copysign(number - floor >= 0.5 ? floor + 1 : floor, number);
}

std::string_view Substring(std::string_view text, double start,
                           std::optional<double> length) {
  const double past_all = static_cast<double>(text.size()) + 1;
  const double first = Round(start);
  const double end = length.has_value() ? first + Round(*length) : past_all;
  if (!(first < end)) return {};  // Also if either is NaN.

  const auto from = static_cast<size_t>(std::clamp(first, 1.0, past_all));
  const auto to = static_cast<size_t>(std::clamp(end, 1.0, past_all));
  TakeCharacters(text, from - 1);
  return end >= past_all ? text : TakeCharacters(text, to - from);
}

std::string LowerCase(std::string_view text) {
  return IsAscii(text) ? absl::AsciiStrToLower(ToAbsl(text))
                       : MapCase(text, u8_tolower);
}

std::string UpperCase(std::string_view text) {
  return IsAscii(text) ? AsciiUpper(text) : MapCase(text, u8_toupper);
}

bool IsLanguage(std::string_view value, std::string_view wanted) {
  if (value.size() > wanted.size() && value[wanted.size()] == '-') {
    value = value.substr(0, wanted.size());
  }
  return std::ranges::equal(value, wanted, {}, absl::ascii_tolower,
                            absl::ascii_tolower);
}

Translator::Translator(std::string_view from, std::string_view to)
    : from_(from), to_(to) {
  while (!from.empty()) {
    const std::string_view key = TakeCharacters(from, 1);
    const std::string_view replacement = TakeCharacters(to, 1);
    if ((key[0] & 0x80) != 0) {
      others_.emplace(key, replacement);
    } else if (!ascii_[key[0]].has_value()) {
      ascii_[key[0]] = replacement;
    }
  }
}

std::string Translator::operator()(std::string_view text) const {
  std::string result;
  result.reserve(text.size());
  while (!text.empty()) {
    std::string_view character = TakeCharacters(text, 1);
    if ((character[0] & 0x80) == 0) {
      character = ascii_[character[0]].value_or(character);
    } else if (const auto found = others_.find(character);
               found != others_.end()) {
      character = found->second;
    }
    for (const char byte : character) result += byte;
  }
  return result;
}

}  // namespace xylem::xpath
