// The numbers of nodes that XMark's own generator writes at factor 1, in each
// section of the document that has descriptions.

#ifndef XYLEM_EXPERIMENTS_DATA_XMARK_SECTIONS_H_
#define XYLEM_EXPERIMENTS_DATA_XMARK_SECTIONS_H_

#include <cstdint>
#include <string_view>

namespace xylem::experiments {

// Where a `text` element stands.
enum TextPlace : uint8_t { kInDescription, kInList, kInInnerList, kInMail };

struct SectionCounts {
  std::string_view name;
  int64_t records;       // Each has one description.
  int64_t parlists[2];   // In a description, and in a list item.
  int64_t listitems[2];  // Of those.
  int64_t mails;
  int64_t incategories;
  int64_t inlines[4][3];  // By TextPlace: bold, keyword and emph.
};

// clang-format off
inline constexpr SectionCounts kRegions[] = {
    {"africa", 550, {175, 119}, {515, 342},
     544, 2061,
     {{228, 200, 211}, {253, 245, 254}, {170, 191, 198}, {330, 347, 345}}},
    {"asia", 2000, {571, 340}, {1676, 985},
     1941, 7512,
     {{912, 833, 852}, {785, 770, 796}, {635, 563, 568}, {1114, 1177, 1144}}},
    {"australia", 2200, {646, 378}, {1900, 1100},
     2082, 8252,
     {{961, 929, 975}, {934, 891, 922}, {673, 649, 655}, {1287, 1262, 1227}}},
    {"europe", 6000, {1726, 1013}, {5067, 2968},
     5768, 22665,
     {{2607, 2402, 2545}, {2463, 2440, 2335}, {1839, 1636, 1706}, {3356, 3390, 3340}}},
    {"namerica", 10000, {2876, 1635}, {8320, 4764},
     9663, 37843,
     {{4269, 4156, 4109}, {4104, 3935, 3956}, {3031, 2749, 2888}, {5787, 5933, 5798}}},
    {"samerica", 1000, {304, 188}, {903, 558},
     948, 3818,
     {{423, 390, 396}, {406, 390, 431}, {330, 304, 287}, {546, 532, 538}}}};
inline constexpr SectionCounts kCategories =
    {"categories", 1000, {285, 164}, {820, 447},
     0, 0,
     {{417, 444, 443}, {369, 385, 388}, {229, 251, 256}, {0, 0, 0}}};
inline constexpr SectionCounts kOpenAuctions =
    {"open_auctions", 12000, {3619, 2127}, {10533, 6107},
     0, 0,
     {{4868, 4761, 4893}, {5222, 4870, 4996}, {3684, 3513, 3545}, {0, 0, 0}}};
inline constexpr SectionCounts kClosedAuctions =
    {"closed_auctions", 9750, {2934, 1713}, {8512, 4964},
     0, 0,
     {{4193, 4042, 3972}, {4108, 4127, 3936}, {2989, 2816, 2864}, {0, 0, 0}}};
// clang-format on

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_DATA_XMARK_SECTIONS_H_
