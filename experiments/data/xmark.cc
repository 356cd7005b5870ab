// All draws are in integers, and each is a statement of its own, so that
// neither the maths library nor the order of evaluation can change a byte.

#include "experiments/data/xmark.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <numeric>
#include <utility>

#include "absl/strings/str_format.h"
#include "experiments/data/quota.h"
#include "experiments/data/vocabulary.h"
#include "experiments/data/xmark_sections.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/writer/xml_writer.h"

namespace xylem::experiments {
namespace {

constexpr std::string_view kInlineElements[] = {"bold", "keyword", "emph"};

enum NameList : uint8_t {
  kGivenNames,
  kFamilyNames,
  kCountries,
  kCities,
  kProvinces,
  kHosts
};

class Generator {
 public:
  Generator(double factor, uint64_t seed, Output& output)
      : factor_(factor), random_(seed), output_(output), writer_(output) {
    for (const SectionCounts& region : kRegions)
      items_ += Scaled(region.records);

    // Auctions take the items in a scattered order, each once.
    item_stride_ = items_ * 5 / 13 + 1;
    while (std::gcd(item_stride_, items_) != 1) ++item_stride_;
  }

  void Site() {
    writer_.Raw("<?xml version=\"1.0\" standalone=\"yes\"?>\n");
    Open("site");
    Open("regions");
    uint64_t first = 0;
    for (const SectionCounts& region : kRegions) {
      Section(region, [&](uint64_t i) { Item(first + i); });
      first += Scaled(region.records);
    }
    Close("regions");
    Section(kCategories, [&](uint64_t i) { Category(i); });
    List("catgraph", categories_, [&](uint64_t /*i*/) { Edge(); });
    List("people", people_, [&](uint64_t i) { Person(i); });
    Section(kOpenAuctions, [&](uint64_t i) { OpenAuction(i); });
    Section(kClosedAuctions,
            [&](uint64_t i) { ClosedAuction(open_auctions_ + i); });
    Close("site");
  }

 private:
  using Attributes =
      std::initializer_list<std::pair<std::string_view, std::string>>;

  uint64_t Scaled(uint64_t count) const {
    return std::max<uint64_t>(
        1, std::llround(static_cast<double>(count) * factor_));
  }

  // A count whose mean is `hundredths` / 100, with a long tail.
  uint64_t Geometric(uint64_t hundredths) {
    uint64_t count = 0;
    while (random_.Below(hundredths + 100) >= 100) ++count;
    return count;
  }

  // 0 with a chance of `percent`, and else one more than Geometric.
  uint64_t NoneOrGeometric(uint64_t percent, uint64_t hundredths) {
    return random_.Percent(percent) ? 0 : 1 + Geometric(hundredths);
  }

  // The quota of the elements `name` at one place of this section.
  Quota& QuotaOf(std::string_view name, int place, int64_t children,
                 int64_t parents) {
    return quotas_.try_emplace({name, place}, children, parents).first->second;
  }

  // Whether an optional element is there: `children` times in `parents`.
  bool Has(std::string_view name, int64_t children = 1, int64_t parents = 2,
           int place = 0) {
    return QuotaOf(name, place, children, parents).Next([&]() -> uint64_t {
      return std::cmp_less(random_.Below(parents), children) ? 1 : 0;
    }) == 1;
  }

  // A count that is 0 with a chance of `percent`, and `hundredths` / 100 on
  // average.
  uint64_t Several(std::string_view name, int percent, int hundredths) {
    return QuotaOf(name, 0, hundredths, 100).Next([&] {
      return NoneOrGeometric(percent, 100 * hundredths / (100 - percent) - 100);
    });
  }

  template <typename Record>
  void Section(const SectionCounts& section, Record record) {
    section_ = &section;
    quotas_.clear();
    List(section.name, Scaled(section.records), record);
  }

  void Start(std::string_view name, Attributes attributes) {
    writer_.StartElement(name);
    for (const auto& [key, value] : attributes) writer_.Attribute(key, value);
  }

  void Open(std::string_view name, Attributes attributes = {}) {
    Start(name, attributes);
    writer_.Raw("\n");
  }

  void Close(std::string_view name) {
    writer_.EndElement(name);
    writer_.Raw("\n");
  }

  void Leaf(std::string_view name, std::string_view text) {
    writer_.StartElement(name);
    writer_.Text(text);
    Close(name);
  }

  // An empty element that refers to one of `count` things of a kind.
  void Reference(std::string_view name, std::string_view kind, uint64_t count) {
    Start(name, {{kind, Cat(kind, random_.Below(count))}});
    Close(name);
  }

  template <typename Member>
  void List(std::string_view name, uint64_t count, Member member) {
    Open(name);
    for (uint64_t i = 0; i < count && output_.status().ok(); ++i) member(i);
    Close(name);
  }

  std::string Words(uint64_t count) {
    std::string words;
    for (; count > 0; --count) {
      words += vocabulary_.Word(random_);
      words += ' ';
    }
    return words;
  }

  std::string Named(NameList list, size_t count) {
    return vocabulary_.ProperName(random_, list, count);
  }
  std::string Country() {
    return random_.Percent(75) ? "United States" : Named(kCountries, 230);
  }
  std::string Host() {
    return absl::AsciiStrToLower(Named(kHosts, 250)) + ".test";
  }
  static std::string Money(uint64_t cents) {
    return absl::StrFormat("%d.%02d", cents / 100, cents % 100);
  }
  uint64_t Price() { return 1000 * Geometric(950) + random_.Between(1, 999); }
  std::string Quantity() { return Cat(1 + Geometric(9)); }

  // Each '#' of `pattern` becomes a digit.
  std::string Digits(std::string pattern) {
    for (char& c : pattern) {
      if (c == '#') c = static_cast<char>('0' + random_.Below(10));
    }
    return pattern;
  }

  std::string Date() {
    const uint64_t day = random_.Below(uint64_t{4} * 12 * 28);
    return absl::StrFormat("%02d/%02d/%d", day / 28 % 12 + 1, day % 28 + 1,
                           1998 + day / 28 / 12);
  }

  // Each of `choices` with an even chance.
  std::string Some(std::initializer_list<std::string_view> choices) {
    std::string text;
    for (const std::string_view choice : choices) {
      if (random_.Percent(50)) text += Cat(text.empty() ? "" : ", ", choice);
    }
    return text;
  }

  void Inline(size_t kind, bool is_outer) {
    writer_.StartElement(kInlineElements[kind]);
    writer_.Text(" " + Words(1 + Geometric(430)));
    for (uint64_t n = is_outer ? Geometric(13) : 0; n > 0; --n) {
      Inline((kind + random_.Between(1, 2)) % std::size(kInlineElements),
             false);
      writer_.Text(Words(Geometric(400)));
    }
    writer_.EndElement(kInlineElements[kind]);
    writer_.Text(" ");
  }

  // Of two kinds at random, the one that is further behind its quota.
  size_t InlineKind(TextPlace place, int64_t all_kinds) {
    const auto quota = [&](size_t kind) -> Quota& {
      return QuotaOf(kInlineElements[kind], place,
                     section_->inlines[place][kind], all_kinds);
    };
    size_t kind = random_.Below(std::size(kInlineElements));
    const size_t other = random_.Below(std::size(kInlineElements));
    if (quota(other).surplus() + 2 * all_kinds < quota(kind).surplus())
      kind = other;
    for (size_t each = 0; each < std::size(kInlineElements); ++each)
      quota(each).Note(each == kind ? 1 : 0);
    return kind;
  }

  void Text(TextPlace place) {
    const SectionCounts& in = *section_;
    const int64_t texts[] = {in.records - in.parlists[0],
                             in.listitems[0] - in.parlists[1], in.listitems[1],
                             in.mails};
    const int64_t inlines =
        std::reduce(std::begin(in.inlines[place]), std::end(in.inlines[place]));

    Open("text");
    writer_.Text(Words(1 + Geometric(kWordsInRun)));
    for (uint64_t n = QuotaOf("text", place, inlines, texts[place]).Next([&] {
           return NoneOrGeometric(31, 157);
         });
         n > 0; --n) {
      Inline(InlineKind(place, inlines), true);
      writer_.Text(Words(1 + Geometric(kWordsInRun)));
    }
    writer_.Raw("\n");
    Close("text");
  }

  // The content of a description at level 0, and of list items below that.
  void ParlistOrText(int level) {
    const SectionCounts& in = *section_;
    if (level == 2 || !Has("parlist", in.parlists[level],
                           level == 0 ? in.records : in.listitems[0], level))
      return Text(static_cast<TextPlace>(level));

    const uint64_t items =
        QuotaOf("listitem", level, in.listitems[level], in.parlists[level])
            .Next([&] {
              return 2 + std::min<uint64_t>(NoneOrGeometric(40, 60), 3);
            });
    List("parlist", items, [&](uint64_t /*i*/) {
      Open("listitem");
      ParlistOrText(level + 1);
      Close("listitem");
    });
  }

  void Description() {
    Open("description");
    ParlistOrText(0);
    Close("description");
  }

  void Mail() {
    Open("mail");
    for (const std::string_view party : {"from", "to"}) {
      const std::string given = Named(kGivenNames, 2000);
      const std::string family = Named(kFamilyNames, 4000);
      Leaf(party, Cat(given, " ", family, " mailto:", family, "@", Host()));
    }
    Leaf("date", Date());
    Text(kInMail);
    Close("mail");
  }

  void Item(uint64_t number) {
    Start("item", {{"id", Cat("item", number)}});
    if (Has("featured", 1, 10)) writer_.Attribute("featured", "yes");
    writer_.Raw("\n");
    Leaf("location", Country());
    Leaf("quantity", Quantity());
    Leaf("name", Words(random_.Between(1, 4)));
    Leaf("payment",
         Some({"Bank transfer", "Creditcard", "Cheque by post", "Cash"}));
    Description();
    Leaf("shipping", Some({"Sent to addresses at home only",
                           "Sent to any country on request",
                           "The buyer pays for the postage",
                           "Postage as in the description"}));
    const uint64_t categories =
        QuotaOf("incategory", 0, section_->incategories, section_->records)
            .Next([&] {
              return 1 + std::min<uint64_t>(NoneOrGeometric(15, 265), 9);
            });
    for (uint64_t n = categories; n > 0; --n)
      Reference("incategory", "category", categories_);
    const uint64_t mails =
        QuotaOf("mail", 0, section_->mails, section_->records).Next([&] {
          return NoneOrGeometric(39, 59);
        });
    List("mailbox", mails, [&](uint64_t /*i*/) { Mail(); });
    Close("item");
  }

  void Category(uint64_t number) {
    Open("category", {{"id", Cat("category", number)}});
    Leaf("name", Words(random_.Between(1, 4)));
    Description();
    Close("category");
  }

  void Edge() {
    writer_.StartElement("edge");
    for (const std::string_view end : {"from", "to"})
      writer_.Attribute(end, Cat("category", random_.Below(categories_)));
    Close("edge");
  }

  void Address() {
    Open("address");
    const uint64_t house = random_.Between(1, 100);
    Leaf("street", Cat(house, " ", Named(kFamilyNames, 4000), " St"));
    Leaf("city", Named(kCities, 220));
    Leaf("country", Country());
    if (Has("province")) Leaf("province", Named(kProvinces, 50));
    Leaf("zipcode", Cat(random_.Between(3, 36)));
    Close("address");
  }

  void Profile() {
    constexpr uint64_t kLeastIncome = 987600;
    const uint64_t first = random_.Below(5500000);
    const uint64_t income = random_.Percent(13)
                                ? kLeastIncome
                                : kLeastIncome + first + random_.Below(2500000);
    Open("profile", {{"income", Money(income)}});
    for (uint64_t n = Several("interest", 15, 294); n > 0; --n)
      Reference("interest", "category", categories_);
    if (Has("education"))
      Leaf("education", random_.Pick({"High School", "College",
                                      "Graduate School", "Other"}));
    if (Has("gender")) Leaf("gender", random_.Pick({"female", "male"}));
    Leaf("business", random_.Pick({"Yes", "No"}));
    if (Has("age"))
      Leaf("age", Cat(18 + std::min<uint64_t>(Geometric(1400), 80)));
    Close("profile");
  }

  void Person(uint64_t number) {
    Open("person", {{"id", Cat("person", number)}});
    const std::string family = Named(kFamilyNames, 4000);
    Leaf("name", Cat(Named(kGivenNames, 2000), " ", family));
    const std::string host = Host();
    Leaf("emailaddress", Cat("mailto:", family, "@", host));
    if (Has("phone")) Leaf("phone", Digits("+## (###) #######"));
    if (Has("address")) Address();
    if (Has("homepage")) Leaf("homepage", Cat("http://", host, "/~", family));
    if (Has("creditcard")) Leaf("creditcard", Digits("#### #### #### ####"));
    if (Has("profile")) Profile();
    if (Has("watches")) {
      List("watches", Several("watch", 12, 395), [&](uint64_t /*i*/) {
        Reference("watch", "open_auction", open_auctions_);
      });
    }
    Close("person");
  }

  // Returns the increase.
  uint64_t Bidder() {
    Open("bidder");
    Leaf("date", Date());
    const uint64_t second = random_.Below(86400);
    Leaf("time", absl::StrFormat("%02d:%02d:%02d", second / 3600,
                                 second / 60 % 60, second % 60));
    Reference("personref", "person", people_);
    const uint64_t increase = 150 * (1 + Geometric(950));
    Leaf("increase", Money(increase));
    Close("bidder");
    return increase;
  }

  void ItemOf(uint64_t auction) {
    const auto item = static_cast<uint64_t>(static_cast<__uint128_t>(auction) *
                                            item_stride_ % items_);
    Start("itemref", {{"item", Cat("item", item)}});
    Close("itemref");
  }

  void Annotation() {
    Open("annotation");
    Reference("author", "person", people_);
    Description();
    Leaf("happiness", Cat(random_.Between(1, 10)));
    Close("annotation");
  }

  void Terms() {
    const std::string quantity = Quantity();
    const std::string_view type = random_.Pick({"Regular", "Featured"});
    Leaf("quantity", quantity);
    Leaf("type",
         Cat(type, quantity != "1" && random_.Percent(50) ? ", Dutch" : ""));
  }

  void OpenAuction(uint64_t number) {
    Open("open_auction", {{"id", Cat("open_auction", number)}});
    uint64_t price = Price();
    Leaf("initial", Money(price));
    if (Has("reserve"))
      Leaf("reserve", Money(price * (120 + 10 * Geometric(2000)) / 100));
    for (uint64_t n = Several("bidder", 10, 496); n > 0; --n) price += Bidder();
    Leaf("current", Money(price));
    if (Has("privacy")) Leaf("privacy", random_.Pick({"Yes", "No"}));
    ItemOf(number);
    Reference("seller", "person", people_);
    Annotation();
    Terms();
    Open("interval");
    Leaf("start", Date());
    Leaf("end", Date());
    Close("interval");
    Close("open_auction");
  }

  void ClosedAuction(uint64_t number) {
    Open("closed_auction");
    Reference("seller", "person", people_);
    Reference("buyer", "person", people_);
    ItemOf(number);
    Leaf("price", Money(Price()));
    Leaf("date", Date());
    Terms();
    Annotation();
    Close("closed_auction");
  }

  // The mean, in hundredths, of the words after the first between inline
  // elements.
  static constexpr uint64_t kWordsInRun = 2700;

  const double factor_;
  Random random_;
  Output& output_;
  XmlWriter writer_;
  const Vocabulary vocabulary_;
  const uint64_t categories_ = Scaled(kCategories.records);
  const uint64_t people_ = Scaled(25500);
  const uint64_t open_auctions_ = Scaled(kOpenAuctions.records);
  uint64_t items_ = 0;
  uint64_t item_stride_ = 1;
  const SectionCounts* section_ = nullptr;
  std::map<std::pair<std::string_view, int>, Quota> quotas_;
};

}  // namespace

void GenerateXMark(double factor, uint64_t seed, Output& output) {
  Generator(factor, seed, output).Site();
}

}  // namespace xylem::experiments
