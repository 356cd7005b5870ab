#include "techniques/setup.h"

namespace xylem {
namespace {

void Append(std::vector<std::string>& words,
            std::span<const std::string> more) {
  words.insert(words.end(), more.begin(), more.end());
}

// So that it cannot be taken for an option.
std::string AsOperand(const std::string& path) {
  return path.size() > 1 && path.starts_with('-') ? "./" + path : path;
}

}  // namespace

std::vector<std::string> Setup::BuildArguments() const {
  std::vector<std::string> words = {std::string(technique.name),
                                    AsOperand(document)};
  Append(words, reader_options);
  if (technique.building.takes_workload) {
    words.insert(words.end(), {"--workload", workload});
    Append(words, binding_options);
  }
  words.insert(words.end(), {"-o", product});
  return words;
}

std::vector<std::string> Setup::QueryArguments(
    std::span<const std::string> request) const {
  std::vector<std::string> words = {"query"};
  if (technique.kind != Technique::Kind::kStore) Append(words, reader_options);
  if (technique.kind == Technique::Kind::kCache)
    words.insert(words.end(), {"--cache", product});
  Append(words, binding_options);
  Append(words, request);
  words.push_back(AsOperand(Files().front()));
  return words;
}

std::vector<std::string> Setup::Files() const {
  if (technique.kind == Technique::Kind::kCache) return {document, product};
  return {technique.kind == Technique::Kind::kStore ? product : document};
}

}  // namespace xylem
