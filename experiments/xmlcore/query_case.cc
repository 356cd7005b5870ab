#include "experiments/xmlcore/query_case.h"

#include <xxhash.h>

#include <utility>

#include "xmlcore/base/status.h"

namespace xylem::experiments {
namespace {

absl::StatusOr<Sample> Run(Engine& engine, const std::string& xpath,
                           bool with_answer) {
  std::vector<std::string> values;
  absl::Status status;
  Sample sample = {SecondsOf([&] {
    status = engine.Select(xpath, with_answer ? &values : nullptr).status();
  })};
  XYLEM_RETURN_IF_ERROR(status);
  if (!with_answer) return sample;

  uint64_t hash = 0;
  for (const std::string& value : values)
    hash = XXH64(value.data(), value.size(), hash);
  sample.answer = Cat(values.size(), " items with the hash ", absl::Hex(hash));
  return sample;
}

}  // namespace

absl::StatusOr<Case> QueryCase(Key key, const std::shared_ptr<Engine>& engine,
                               Engine& plain, const std::string& xpath,
                               double time_limit) {
  XYLEM_ASSIGN_OR_RETURN(const Sample expected, Run(plain, xpath, true));
  return Case{.key = std::move(key),
              .run = [=] { return Run(*engine, xpath, false); },
              .expected = expected.answer,
              .check = [=] { return Run(*engine, xpath, true); },
              .time_limit = time_limit};
}

}  // namespace xylem::experiments
