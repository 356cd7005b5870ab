// The ways to list the pairs of a/b or a//b, as cases of an experiment.

#ifndef XYLEM_EXPERIMENTS_XBW_JOIN_METHODS_H_
#define XYLEM_EXPERIMENTS_XBW_JOIN_METHODS_H_

#include <cstdint>
#include <span>
#include <string>

#include "experiments/harness/experiment.h"
#include "experiments/xbw/subject.h"
#include "xbw/pairs.h"
#include "xbw/twig.h"

namespace xylem::experiments {

struct JoinMethod {
  enum class Form : uint8_t { kPlain, kSuccinct, kRegions };

  const char* name;
  Form form;
  void (*join)(const JoinSubject&, const xbw::Twig& edge, xbw::Pairs&);
  bool is_only_for_children = false;
};

inline constexpr char kDown[] = "as published: method 1, 3";
inline constexpr char kUp[] = "as published: method 2, 4";
inline constexpr char kUpByScan[] = "as published: method 2 by scanning";
inline constexpr char kSetWise[] = "Xylem: set-wise";
inline constexpr char kStackDesc[] = "Stack-Tree-Desc";

std::span<const JoinMethod> JoinMethods();

// Adds a case for each method that applies to `edge` and that the subject has
// the form for. The subject and `pairs` must outlive the experiment's run.
void AddJoinCases(Experiment& experiment, const std::string& group,
                  const JoinSubject& subject, const std::string& query,
                  const xbw::Twig& edge, xbw::Pairs& pairs);

// A hash to add up, so that the order of results does not matter.
uint64_t Mix(uint64_t a, uint64_t b);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_XBW_JOIN_METHODS_H_
