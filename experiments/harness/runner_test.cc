#include "experiments/harness/runner.h"

#include <unistd.h>

#include "experiments/harness/process.h"
#include "xmlcore/testing/expectations.h"

namespace xylem::experiments {
namespace {

Case Answering(const std::string& answer, double time_limit) {
  return {.key = {"group", "series", "x"},
          .run =
              [answer] {
                return Sample{1, 0, answer};
              },
          .expected = "7",
          .time_limit = time_limit};
}

TEST(CheckCase, FailsOnAWrongOrMissingAnswer) {
  for (const double time_limit : {0.0, 60.0}) {
    Case right = Answering("7", time_limit);
    Case wrong = Answering("8", time_limit);
    Case silent = Answering("", time_limit);
    EXPECT_THAT(CheckCase(right), Succeeds());
    EXPECT_THAT(
        CheckCase(wrong),
        FailsWith("the answer is '8', but the plain document gives '7'"));
    EXPECT_THAT(CheckCase(silent), FailsWith("group/x/series"));
  }
}

TEST(CheckCase, StopsACaseAtItsTimeLimit) {
  Case endless = Answering("7", 0.05);
  endless.run = [] {
    pause();
    return Sample();
  };
  EXPECT_EQ(Must(CheckCase(endless)), 0.05);
  EXPECT_TRUE(endless.stopped);
}

TEST(CheckCase, LeavesOutAndReportsAPeerThatGivesUp) {
  Experiment experiment({});
  experiment.Add(Answering("7", 0));
  Case& peer = experiment.cases().back();
  peer.run = [] { return absl::InternalError("broken"); };
  EXPECT_THAT(CheckCase(peer), FailsWith("broken"));
  peer.run = [] { return absl::CancelledError("too many nodes"); };
  EXPECT_THAT(CheckCase(peer), Succeeds());
  EXPECT_EQ(experiment.Find(peer.key), nullptr);

  Results results;
  Must(experiment.Conclude(results));
  EXPECT_THAT(results.tables.at(0).rows.at(1),
              testing::ElementsAre("series", "group, x", "too many nodes"));
}

TEST(Experiment, JudgesTargetsByTheMedians) {
  Experiment experiment({});
  const Key ours = {"g", "ours", "x"};
  const Key peer = {"g", "peer", "x"};
  experiment.Add(Case{.key = ours,
                      .run = nullptr,
                      .expected = "",
                      .samples = {{1}, {2}, {90}}});
  experiment.Add(
      Case{.key = peer, .run = nullptr, .expected = "", .samples = {{6}, {8}}});
  const auto ratio = [&] { return experiment.Ratio(peer, ours, Milliseconds); };
  experiment.Add(Target{"", Target::Side::kAtLeast, 3, "×", ratio});
  experiment.Add(Target{"", Target::Side::kAtLeast, 4, "×", ratio});
  experiment.Add(Target{"", Target::Side::kAtMost, 3, "×", ratio});
  experiment.Add(Target{"", Target::Side::kAtMost, 3, "×",
                        [&] { return experiment.Median({}, Milliseconds); }});

  Results results;
  Must(experiment.Conclude(results));
  std::vector<std::string> verdicts;
  verdicts.reserve(results.claims.size());
  for (const Claim& claim : results.claims)
    verdicts.push_back(claim.measured + " " + claim.verdict);
  EXPECT_THAT(verdicts, testing::ElementsAre("3.50× met", "3.50× missed",
                                             "3.50× missed", " not measured"));
}

TEST(Experiment, JudgesClaimsByTheSpreadAndSaysWhyTheyFail) {
  Experiment experiment({});
  const Key key = {"g", "s", "x"};
  experiment.Add(Case{
      .key = key, .run = nullptr, .expected = "", .samples = {{1}, {2}, {3}}});
  experiment.Add(Table{"shown", "", ""});
  const auto add = [&](const Key& of, double seconds, bool is_untestable) {
    experiment.Add(PaperClaim{
        "", "paper", "", "shown", [=, &experiment]() -> PaperClaim::Finding {
          return {"", Evidence(Below(experiment.Timed(of), 1e3 * seconds)),
                  "Why.", is_untestable};
        }});
  };
  for (const double seconds : {4.0, 2.5, 0.5}) add(key, seconds, false);
  add(key, 4, true);
  add({}, 4, false);

  Results results;
  Must(experiment.Conclude(results));
  std::vector<std::string> verdicts;
  verdicts.reserve(results.claims.size());
  for (const Claim& claim : results.claims)
    verdicts.push_back(Cat(claim.holds, " ", claim.verdict, " ", claim.remark));
  EXPECT_THAT(verdicts, testing::ElementsAre(
                            "1 reproduced ", "0 too close to call Why.",
                            "0 not reproduced Why.",
                            "0 cannot be tested here Why.", "0 not measured "));

  experiment.Add(PaperClaim{"", "paper", "", "other", nullptr});
  EXPECT_THAT(experiment.Conclude(results), FailsWith("called 'other'"));
}

TEST(RunProgram, PassesArgumentsAsText) {
  EXPECT_EQ(Must(RunProgram({"printf", "%s", "$HOME; `x`"})), "$HOME; `x`");
  EXPECT_EQ(Must(RunProgram({"cat"}, "input")), "input");
  EXPECT_THAT(RunProgram({"false"}), FailsWith("failed with status 1"));
}

}  // namespace
}  // namespace xylem::experiments
