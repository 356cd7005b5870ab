// The data of section 5.5 of Nakao's thesis.

#ifndef XYLEM_EXPERIMENTS_PARTITION_SETUP_H_
#define XYLEM_EXPERIMENTS_PARTITION_SETUP_H_

#include <string_view>

namespace xylem::experiments {

// Table 5.5, whose /site/region/asia is a slip.
inline constexpr std::string_view kTable55 =
    "0.3\t//date\n"
    "0.2\t//interval/start\n"
    "0.15\t//interval\n"
    "0.125\t//closed_auction\n"
    "0.1\t//person/name\n"
    "0.05\t/site/regions/asia\n"
    "0.025\t/site/catgraph\n";

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_PARTITION_SETUP_H_
