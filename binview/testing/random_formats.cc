#include "binview/testing/random_formats.h"

#include <array>
#include <bit>
#include <cstdint>
#include <functional>
#include <iterator>
#include <string_view>
#include <vector>

#include "binview/testing/sample_files.h"
#include "xmlcore/base/strings.h"

namespace xylem::binview {
namespace {

// A pattern, and a function that writes one occurrence of it.
struct Rule {
  std::string definition;
  std::function<void(RandomBinary&)> write;
};

class RuleMaker {
 public:
  explicit RuleMaker(Random& random) : random_(random) {}

  Rule Element(int depth) {
    const std::string name(random_.Pick({"a", "a", "b", "b", "c"}));
    const bool has_x = random_.Percent(30);
    const bool has_y = random_.Percent(15);  // It follows the content.
    const Rule content = Sequence(depth - 1);
    return {
        Cat("<field name='", name, "'>",
            has_x ? "<attribute name='x' type='uint8'/>" : "",
            content.definition,
            has_y ? "<attribute name='y' type='uint16be'/>" : "", "</field>"),
        [=, this](RandomBinary& out) {
          const uint64_t x = random_.Below(4);
          const uint64_t y = random_.Below(4);
          out.xml += Cat("<", name, has_x ? Cat(" x='", x, "'") : "",
                         has_y ? Cat(" y='", y, "'") : "", ">");
          out.bytes += Little(x, has_x ? 1 : 0);
          content.write(out);
          out.bytes += Big(y, has_y ? 2 : 0);
          out.xml += Cat("</", name, ">");
        }};
  }

 private:
  Rule Sequence(int depth) {
    std::vector<Rule> rules;
    std::string definition;
    for (uint64_t left = random_.Between(1, 3); left > 0; --left)
      definition += rules.emplace_back(Any(depth)).definition;
    return {definition, [rules](RandomBinary& out) {
              for (const Rule& rule : rules) rule.write(out);
            }};
  }

  Rule Any(int depth) {
    switch (depth <= 0 ? 0 : random_.Below(10)) {
      case 1:
      case 2:
      case 3:
        return Element(depth);
      case 4:
      case 5:
        return Repeats(depth);
      case 6:
        return Counted(depth);
      case 7:
        return Tagged(depth);
      default:
        return random_.Percent(20) ? Text() : Number();
    }
  }

  Rule Number() {
    const std::string name(random_.Pick({"a", "b", "b", "c"}));
    const auto field = [&](std::string_view type) {
      return Cat("<field name='", name, "' ", type, "/>");
    };
    const std::string types[] = {
        field("type='uint8'"),
        field("type='int16'"),
        field("type='uint32be'"),
        "<field type='bits' bits='3'/>" + field("type='bits' bits='5'"),
        field("type='uint16' mask='240'") + "<field size='2'/>",
        field("type='float32'")};
    const uint64_t type = random_.Below(std::size(types));
    return {types[type], [=, this](RandomBinary& out) {
              const uint64_t value = random_.OneOf({0, 1, 1, 2, 3, 10});
              const std::string forms[] = {
                  Little(value, 1),
                  Little(-value, 2),
                  Big(value, 4),
                  Little(0xA0 + value, 1),
                  Little(0x5503 + (value << 4), 2),
                  Little(std::bit_cast<uint32_t>(static_cast<float>(value) / 2),
                         4)};
              const double shown = static_cast<double>(value) *
                                   (type == 1 && value > 0 ? -1 : 1) /
                                   (type == 5 ? 2 : 1);
              out.bytes += forms[type];
              out.xml += Cat("<", name, ">", shown, "</", name, ">");
            }};
  }

  Rule Text() {
    const bool is_padded = random_.Percent(50);
    return {is_padded ? "<field name='c' type='padded-string' size='4'/>"
                      : "<field name='c' type='terminated-string'/>",
            [=, this](RandomBinary& out) {
              const std::string text(
                  random_.Pick({"gold", "go", "ld", "", " 2 ", "1"}));
              out.bytes +=
                  text + std::string(is_padded ? 4 - text.size() : 1, '\0');
              out.xml += Cat("<c>", text, "</c>");
            }};
  }

  Rule Repeats(int depth) {
    const uint64_t count = random_.Below(6);
    const Rule item = Sequence(depth - 1);
    return {Cat("<repetition number='", count, "'>", item.definition,
                "</repetition>"),
            [=](RandomBinary& out) {
              for (uint64_t i = 0; i < count; ++i) item.write(out);
            }};
  }

  Rule Counted(int depth) {
    const Rule item = Element(depth - 1);
    return {Cat("<field name='b' type='uint8'/><repetition number='",
                random_.Pick({"preceding::b[1]", "../b[last()]",
                              "preceding-sibling::*[1]"}),
                "'>", item.definition, "</repetition>"),
            [=, this](RandomBinary& out) {
              const uint64_t count = random_.Below(4);
              out.bytes += Little(count, 1);
              out.xml += Cat("<b>", count, "</b>");
              for (uint64_t i = 0; i < count; ++i) item.write(out);
            }};
  }

  // Figure 2 of the paper, in either form.
  Rule Tagged(int depth) {
    const std::array<Rule, 2> rules = {Any(depth - 1), Any(depth - 1)};
    const auto by_value = [&](size_t tag) {
      return Cat("<group><field name='a' type='uint8'><value>", tag,
                 "</value></field>", rules[tag].definition, "</group>");
    };
    return {random_.Percent(50)
                ? Cat("<choice>", by_value(0), by_value(1), "</choice>")
                : Cat("<field name='a' type='uint8'/><choice><when "
                      "test='preceding::a[1] = 0'>",
                      rules[0].definition, "</when><otherwise>",
                      rules[1].definition, "</otherwise></choice>"),
            [=, this](RandomBinary& out) {
              const uint64_t tag = random_.Below(2);
              out.bytes += Little(tag, 1);
              out.xml += Cat("<a>", tag, "</a>");
              rules[tag].write(out);
            }};
  }

  Random& random_;
};

}  // namespace

RandomBinary MakeRandomBinary(Random& random) {
  RuleMaker maker(random);
  const Rule item = maker.Element(4);
  RandomBinary binary = {
      Cat("<format xmlns:p='urn:p' xmlns:q='urn:q'><start><field name='r'>"
          "<field name='p:a' type='uint8'><attribute name='q:z' "
          "type='uint8'/></field><repetition to-end='true'>"
          "<field type='uint8'/>",
          item.definition, "</repetition></field></start></format>"),
      "\1\2", "<r xmlns:p='urn:p' xmlns:q='urn:q'><p:a q:z='1'>2</p:a>"};
  for (uint64_t left = random.Between(1, 4); left > 0; --left) {
    binary.bytes += '?';
    item.write(binary);
  }
  binary.xml += "</r>";
  return binary;
}

}  // namespace xylem::binview
