#include "xbw/archive/value_code.h"

#include <algorithm>
#include <optional>
#include <string_view>

#include "absl/strings/ascii.h"
#include "xbw/archive/pattern_code.h"
#include "xbw/archive/picks.h"

namespace xylem::xbw {
namespace {

enum class Code : uint8_t { kPlain, kPicks, kPatterns, kWords };

using Strings = std::span<const std::string_view>;

// With less, no code but the plain one is tried.
constexpr size_t kLeastBytesToTry = 200;

// The word code is for text that repeats little, and of which there is enough
// to pay for the vocabulary. It must win by some way, as a query must read that
// too, and as zstd does better on the whole than on a sample.
constexpr double kLeastRatioOfProse = 0.22;
constexpr size_t kLeastBytesOfProse = size_t{32} << 10;
constexpr double kLeadOfWords = 0.9;

size_t BytesOf(Strings values) {
  size_t bytes = 0;
  for (const std::string_view value : values) bytes += value.size() + 1;
  return bytes;
}

// The first values of a group, and what the codes make of them.
class Trial {
 public:
  Trial(Strings values, int level) : level_(level >= kThoroughLevel ? 9 : 1) {
    const size_t most =
        level >= kThoroughLevel ? size_t{2} << 20 : size_t{48} << 10;
    for (size_t i = 0; i < values.size() && bytes_ < most; ++i) {
      bytes_ += sample_.emplace_back(values[i].substr(0, most)).size() + 1;
      digits_ += std::ranges::count_if(sample_.back(), absl::ascii_isdigit);
      spaces_ += std::ranges::count(sample_.back(), ' ');
    }
  }

  bool has_digits() const { return 8 * digits_ >= bytes_; }
  bool has_spaces() const { return 20 * spaces_ >= bytes_; }

  // Of the sample's bytes.
  double PlainRatio() const {
    Stream stream;
    AppendStrings(sample_, stream);
    return RatioOf(stream);
  }

  std::optional<double> PatternRatio() const {
    Stream stream;
    if (!AppendByPatterns(sample_, stream)) return std::nullopt;
    return RatioOf(stream);
  }

 private:
  double RatioOf(const Stream& stream) const {
    return static_cast<double>(stream.Compressed(level_).size()) /
           static_cast<double>(bytes_);
  }

  const int level_;
  std::vector<std::string_view> sample_;
  size_t bytes_ = 0;
  size_t digits_ = 0;
  size_t spaces_ = 0;
};

struct Choice {
  Code code = Code::kPlain;
  double plain_bytes = 0;  // If it may be prose.
  WordEncoder::Text text = {};
};

Choice FirstChoice(const ValueGroup& group, int level) {
  if (group.picks.has_value()) return {Code::kPicks};
  const size_t bytes = BytesOf(group.values);
  if (bytes < kLeastBytesToTry) return {};
  const Trial trial(group.values, level);
  if (!trial.has_digits() && !trial.has_spaces()) return {};

  const double plain = trial.PlainRatio();
  if (trial.has_digits() && trial.PatternRatio().value_or(plain) < plain)
    return {Code::kPatterns};
  if (!trial.has_spaces() || plain < kLeastRatioOfProse) return {};
  return {Code::kPlain, plain * static_cast<double>(bytes)};
}

// Returns the texts of those that it has chosen.
std::vector<const WordEncoder::Text*> ChooseWords(
    std::span<const ValueGroup> groups, std::span<Choice> choices,
    WordEncoder& words) {
  double prose = 0;
  for (const Choice& choice : choices) prose += choice.plain_bytes;
  if (prose < kLeastBytesOfProse) return {};
  for (size_t i = 0; i < groups.size(); ++i) {
    if (choices[i].plain_bytes > 0)
      choices[i].text = words.Split(groups[i].values);
  }

  double as_words = 0;
  std::vector<Choice*> better;
  for (Choice& choice : choices) {
    if (choice.plain_bytes == 0) continue;
    const double bytes = words.BytesOf(choice.text);
    if (bytes >= kLeadOfWords * choice.plain_bytes) continue;
    better.push_back(&choice);
    as_words += choice.plain_bytes;
  }
  // Their shares of the vocabulary were counted as if all took part.
  if (2 * as_words < prose) return {};

  std::vector<const WordEncoder::Text*> texts;
  texts.reserve(better.size());
  for (Choice* choice : better) {
    choice->code = Code::kWords;
    texts.push_back(&choice->text);
  }
  return texts;
}

}  // namespace

CodedGroups EncodeGroups(std::span<const ValueGroup> groups, int level) {
  std::vector<Choice> choices;
  choices.reserve(groups.size());
  for (const ValueGroup& group : groups)
    choices.push_back(FirstChoice(group, level));
  CodedGroups coded;
  WordEncoder words;
  if (const auto texts = ChooseWords(groups, choices, words); !texts.empty())
    coded.vocabulary = words.Vocabulary(texts);

  for (size_t i = 0; i < groups.size(); ++i) {
    const ValueGroup& group = groups[i];
    const Code code = choices[i].code;
    Stream& stream = coded.streams.emplace_back();
    stream.AddNumbers(group.tags);
    PutVarint(stream.bytes, group.values.size());
    PutFixed(stream.bytes, code);
    if (group.picks.has_value()) {
      group.picks->AppendTo(stream);
    } else if (code == Code::kWords) {
      words.Append(choices[i].text, stream);
    } else if (code == Code::kPlain ||
               !AppendByPatterns(group.values, stream)) {
      stream.bytes.back() = static_cast<char>(Code::kPlain);
      AppendStrings(group.values, stream);
    }
    coded.are_dense.push_back(code == Code::kWords);
  }
  return coded;
}

DecodedGroup DecodeGroup(
    ByteCursor& cursor, size_t most,
    absl::FunctionRef<std::span<const Token>()> vocabulary) {
  DecodedGroup group;
  group.tags = TakeNumbers(cursor, most);
  group.count = cursor.Below(most + 1);
  std::vector<std::string_view>& views = group.values.views;
  switch (cursor.Fixed<Code>()) {
    case Code::kPlain:
      views = TakeStrings(cursor, group.count);
      break;
    case Code::kPicks: {
      const Picks picks = Picks::From(cursor, group.count);
      views = picks.distinct;
      if (!cursor.ok() || (views.size() == 1 && group.tags.empty()))
        return group;
      views.resize(group.count);
      for (size_t i = 0; i < group.count; ++i)
        views[i] = picks.distinct[picks[i]];
      break;
    }
    case Code::kPatterns:
      group.values = TakeByPatterns(cursor, group.count);
      break;
    case Code::kWords:
      group.values = TakeWords(cursor, group.count, vocabulary());
      break;
    default:
      cursor.Fail();
  }
  if (views.size() != group.count) cursor.Fail();
  return group;
}

}  // namespace xylem::xbw
