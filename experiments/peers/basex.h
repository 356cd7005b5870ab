#ifndef XYLEM_EXPERIMENTS_PEERS_BASEX_H_
#define XYLEM_EXPERIMENTS_PEERS_BASEX_H_

#include <string>
#include <utility>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem::experiments {

// A database of BaseX, as arguments of kLauncher. It runs in a directory of its
// own, so that no path of the user's is in its commands.
class BaseX {
 public:
  static constexpr const char* kLauncher = "/usr/bin/env";

  static bool IsInstalled();

  // `home` is a new path.
  static absl::StatusOr<BaseX> Prepare(const std::string& home,
                                       const std::string& document);

  // With its default indexes, after the commands `settings`.
  std::vector<std::string> BuildArguments(
      const std::vector<std::string>& settings) const;

  // Prints each string-value on a line. The queries are read as XQuery.
  std::vector<std::string> QueryArguments(
      const std::vector<std::string>& queries) const;

  // Runs one query so many times to warm up, and as often again; but for no
  // more than `seconds` in all.
  std::vector<std::string> TimingArguments(const std::string& query, int times,
                                           int seconds) const;

  // From what that prints: the mean of the second runs, and their items.
  struct Timing {
    double seconds = 0;
    std::string items;
  };
  static absl::StatusOr<Timing> TimingIn(const std::string& output);

  std::string database() const { return home_ + "/data"; }

 private:
  explicit BaseX(std::string home) : home_(std::move(home)) {}

  std::string home_;
};

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_PEERS_BASEX_H_
