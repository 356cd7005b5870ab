#include "absl/strings/str_split.h"
#include "experiments/data/xmark.h"
#include "xmlcore/base/strings.h"

namespace xylem::experiments {
namespace {

struct Declaration {
  const char* elements;
  const char* content;
  const char* attributes = "";
};

constexpr Declaration kSchema[] = {
    {"site",
     "(regions, categories, catgraph, people, open_auctions, closed_auctions)"},
    {"regions", "(africa, asia, australia, europe, namerica, samerica)"},
    {"africa asia australia europe namerica samerica", "(item*)"},
    {"item",
     "(location, quantity, name, payment, description, shipping, incategory+, "
     "mailbox)",
     "id ID #REQUIRED featured CDATA #IMPLIED"},
    {"mailbox", "(mail*)"},
    {"mail", "(from, to, date, text)"},
    {"description", "(text | parlist)"},
    {"parlist", "(listitem)*"},
    {"listitem", "(text | parlist)*"},
    {"text bold keyword emph", "(#PCDATA | bold | keyword | emph)*"},
    {"categories", "(category+)"},
    {"category", "(name, description)", "id ID #REQUIRED"},
    {"catgraph", "(edge*)"},
    {"edge", "EMPTY", "from IDREF #REQUIRED to IDREF #REQUIRED"},
    {"people", "(person*)"},
    {"person",
     "(name, emailaddress, phone?, address?, homepage?, creditcard?, profile?, "
     "watches?)",
     "id ID #REQUIRED"},
    {"address", "(street, city, country, province?, zipcode)"},
    {"profile", "(interest*, education?, gender?, business, age?)",
     "income CDATA #IMPLIED"},
    {"watches", "(watch*)"},
    {"open_auctions", "(open_auction*)"},
    {"open_auction",
     "(initial, reserve?, bidder*, current, privacy?, itemref, seller, "
     "annotation, quantity, type, interval)",
     "id ID #REQUIRED"},
    {"bidder", "(date, time, personref, increase)"},
    {"interval", "(start, end)"},
    {"closed_auctions", "(closed_auction*)"},
    {"closed_auction",
     "(seller, buyer, itemref, price, date, quantity, type, annotation?)"},
    {"annotation", "(author, description?, happiness)"},
    {"incategory interest", "EMPTY", "category IDREF #REQUIRED"},
    {"personref seller buyer author", "EMPTY", "person IDREF #REQUIRED"},
    {"itemref", "EMPTY", "item IDREF #REQUIRED"},
    {"watch", "EMPTY", "open_auction IDREF #REQUIRED"},
    {"age amount business city country creditcard current date education "
     "emailaddress end from gender "
     "happiness homepage income increase initial location name payment phone "
     "price privacy province "
     "quantity reserve shipping start status street time to type zipcode",
     "(#PCDATA)"}};

}  // namespace

std::string XMarkDtd() {
  std::string dtd;
  for (const auto& [elements, content, attributes] : kSchema) {
    for (const absl::string_view element : absl::StrSplit(elements, ' ')) {
      dtd += Cat("<!ELEMENT ", element, " ", content, ">\n");
      if (*attributes != '\0')
        dtd += Cat("<!ATTLIST ", element, " ", attributes, ">\n");
    }
  }
  return dtd;
}

}  // namespace xylem::experiments
