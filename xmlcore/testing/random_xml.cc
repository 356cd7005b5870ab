#include "xmlcore/testing/random_xml.h"

#include "xmlcore/base/strings.h"

namespace xylem {
namespace {

constexpr std::string_view kDoctype = R"(<!DOCTYPE r [
  <!ATTLIST a id ID #IMPLIED>
  <!ATTLIST b id ID #IMPLIED z CDATA "2">
  <!ENTITY word "gold">
  <!ENTITY mixed "1<c x='&word;'>2</c>">
]>
)";

class Generator {
 public:
  Generator(Random& random, size_t elements)
      : random_(random),
        left_(elements),
        has_dtd_(random.Percent(40)),
        max_depth_(random.Between(2, 8)),
        most_children_(random.Between(3, 12)) {}

  std::string Document() && {
    if (random_.Percent(30))
      xml_ += "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n";
    if (has_dtd_) xml_ += kDoctype;
    if (random_.Percent(20)) Aside();
    xml_ += R"(<r xmlns:p="urn:p" xmlns:q="urn:q">)";
    while (left_ > 0) Child(1);
    xml_ += "</r>\n";
    if (random_.Percent(20)) Aside();
    return std::move(xml_);
  }

 private:
  void Child(size_t depth) {
    if (random_.Percent(55) && left_ > 0 && depth <= max_depth_) {
      Element(depth);
    } else if (random_.Percent(15)) {
      Aside();
    } else {
      Text();
    }
  }

  void Aside() {
    xml_ += random_.Pick({"<!--note-->", "<!-- <a> & 1 -->", "<!---->",
                          "<?t 2?>", "<?u ?>", "<?t <b x='?'> ?>"});
  }

  void Text() {
    if (has_dtd_ && random_.Percent(15)) {
      xml_ += random_.Pick({"&word;", "&mixed;"});
    } else if (random_.Percent(50)) {
      xml_ += random_.Pick({"1", "2", "3", "10", " 2 ", "0.5", "-1", "0"});
    } else {
      xml_ += random_.Pick({"gold", "go", "ld", " ", "\n  ", "\r\n", "x y",
                            "i1 i2", "i3", "äö", "日本語", "𝄞", "&lt;&amp;&gt;",
                            "&#x41;&#13;", "]]x", "'\"", "<![CDATA[<a>&]]]>",
                            "a longer run of text that fills more than one "
                            "block of sixty-four bytes"});
    }
  }

  void Attribute(std::string_view name, std::string_view value) {
    const std::string_view space = random_.Pick({" ", " ", " ", "\n\t"});
    const std::string_view quote = random_.Pick({"\"", "'"});
    xml_ +=
        Cat(space, name, random_.Percent(5) ? " = " : "=", quote, value, quote);
  }

  void Attributes(std::string_view element) {
    for (const std::string_view name : {"x", "y", "p:x"}) {
      if (!random_.Percent(name == "x" ? 50 : 15)) continue;
      Attribute(name, random_.Pick({"1", "2", "3", "10", "gold", "", " 2 ",
                                    "äö", "&quot;&lt;>", "1\t\n&#10;"}));
    }
    if ((element == "a" || element == "b") && random_.Percent(30))
      Attribute("id", Cat("i", ++ids_));
    if (random_.Percent(6))
      Attribute("xml:lang", random_.Pick({"en", "EN-gb", "de", ""}));
    if (random_.Percent(3))
      Attribute("xmlns", random_.Pick({"urn:p", "urn:d"}));
    if (random_.Percent(3))
      Attribute("xmlns:q", random_.Pick({"urn:p", "urn:q"}));
  }

  void Element(size_t depth) {
    --left_;
    const std::string_view name =
        random_.Pick({"a", "a", "a", "a", "b", "b", "b", "c", "c", "p:a", "q:a",
                      "bé", "a-name-of-more-than-sixteen-bytes"});
    xml_ += Cat("<", name);
    Attributes(name);
    if (random_.Percent(15)) {
      xml_ += random_.Pick({"/>", " />"});
      return;
    }
    xml_ += ">";
    for (size_t i = random_.Percent(40) ? 1 : random_.Below(most_children_);
         i > 0; --i)
      Child(depth + 1);
    xml_ += Cat("</", name, random_.Percent(5) ? " >" : ">");
  }

  Random& random_;
  size_t left_;
  bool has_dtd_;
  size_t max_depth_;
  size_t most_children_;
  size_t ids_ = 0;
  std::string xml_;
};

}  // namespace

std::string RandomXml(Random& random, size_t elements) {
  return Generator(random, elements).Document();
}

}  // namespace xylem
