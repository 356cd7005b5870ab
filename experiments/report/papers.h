// The papers that the report has a chapter for.

#ifndef XYLEM_EXPERIMENTS_REPORT_PAPERS_H_
#define XYLEM_EXPERIMENTS_REPORT_PAPERS_H_

#include <algorithm>
#include <array>
#include <string_view>

namespace xylem::experiments {

struct Paper {
  std::string_view id;
  std::array<std::string_view, 2> packages;  // Of its experiments.
  std::string_view technique;
  std::string_view citation;
  std::string_view in_a_line;
  std::string_view explanation;

  // By the name of an experiment's results, such as "xbw-joins".
  bool Has(std::string_view experiment) const {
    return std::ranges::count(packages,
                              experiment.substr(0, experiment.find('-'))) > 0;
  }
};

inline constexpr Paper kPapers[] = {
    {"nakao",
     {"compress", "partition"},
     "Partial compression and partitioning",
     "Nakao, “Studies on Efficient Query Processing for XML Data Considering "
     "Access Bias”",
     "Compress what queries rarely touch, or move what they often touch into "
     "small files.",
     "Both techniques start from a workload: queries, and how often each is "
     "asked. Partial compression replaces each subtree whose access frequency "
     "is below a threshold α by gzip in base64, so that a parser has less to "
     "read; a query that needs such a block must inflate it. Partitioning cuts "
     "the document by path into a few fragments, so that a frequent query "
     "reads only a small one."},
    {"shimizu",
     {"index"},
     "The index",
     "Shimizu and Yoshikawa, “An XML Index on B+-Tree for Content and "
     "Structural Search”",
     "Two B+-trees find nodes by their path and by their words.",
     "Each node is labelled with its path and its place among its siblings. "
     "The STB-tree holds these labels, and the COB-tree holds each phrase of "
     "up to L words with the label of its node. In a Prefix-Diff COB-tree, a "
     "key has only the text in which it differs from the one before; in a "
     "Normal one, all of it. The paper's collection needs a licence, so ours "
     "is generated in its shape."},
    {"higashihara",
     {"xbw"},
     "XBW",
     "Higashihara and Tajima, “Performance Evaluation of Structural Queries on "
     "XML Data Compressed by the XBW Transform”",
     "A tree as two arrays, sorted by path, and queried without unpacking it.",
     "The XBW transform sorts a tree's nodes by their paths upwards, and keeps "
     "only their labels and a bit for each last child. Counting in those "
     "arrays, with rank and select, leads from a node to its parent or its "
     "children. The paper has four methods that list the pairs for a/b and "
     "a//b in this way, and compares them with structural joins, which merge "
     "two sorted lists of nodes."},
    {"shinagawa",
     {"binview"},
     "Binary views",
     "Shinagawa and Kitagawa, “Supporting Updates for XML Views over Binary "
     "Data”",
     "A binary file is queried as XML, without being converted.",
     "A definition of the format says where each field lies, so a node is made "
     "only when it is visited, and dropped again when the nodes pass a budget "
     "of memory. The paper compares this view of BMP files with a DOM of the "
     "same files converted to XML."},
    {"park",
     {"semcache"},
     "The semantic cache",
     "Park and Toyama, “XML Semantic Cache Management Based on Node-wise "
     "Access Statistics”",
     "A cache of results answers queries that it has never seen, and keeps "
     "the results whose nodes are used most.",
     "A stored result answers its own query, which is a complete hit, and any "
     "query that stays inside it, which is a contained hit. The baselines "
     "Complete and Containment keep the results that are hit most. SAC keeps "
     "those with the highest semantic access count, which each access also "
     "passes up to a node's ancestors, and SAC+Reorg also removes results that "
     "overlap. The paper does not list its queries, so each figure has twelve "
     "settings of what it leaves open."}};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_REPORT_PAPERS_H_
