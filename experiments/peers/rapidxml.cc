// Rapidxml with its own parser. It has no XPath, so it can only count elements.

#include "rapidxml/rapidxml.hpp"

#include <filesystem>
#include <fstream>

#include "experiments/peers/engine.h"
#include "xmlcore/base/status.h"

namespace xylem::experiments {
namespace {

// Its parser recurses, too.
uint64_t CountBelow(const rapidxml::xml_node<>& parent, std::string_view name) {
  uint64_t count = 0;
  for (const auto* node = parent.first_node(); node != nullptr;
       node = node->next_sibling()) {
    if (node->type() != rapidxml::node_element) continue;
    const bool matches =
        name == "*" ||
        name == std::string_view(node->name(), node->name_size());
    count += (matches ? 1 : 0) + CountBelow(*node, name);
  }
  return count;
}

class Rapidxml final : public Engine {
 public:
  absl::Status Load(const std::string& path) override {
    try {
      const size_t size = std::filesystem::file_size(path);
      text_ = std::make_unique_for_overwrite<char[]>(size + 1);
      std::ifstream(path, std::ios::binary)
          .read(text_.get(), static_cast<std::streamsize>(size));
      text_[size] = '\0';
      document_.parse<rapidxml::parse_default>(text_.get());
      return absl::OkStatus();
    } catch (const std::exception& error) {
      return BadData("rapidxml: ", error.what());
    }
  }

  absl::StatusOr<uint64_t> Select(const std::string& xpath,
                                  std::vector<std::string>* values) override {
    if (values != nullptr || !xpath.starts_with("//"))
      return Engine::Select(xpath, values);
    return CountBelow(document_, std::string_view(xpath).substr(2));
  }

 private:
  std::unique_ptr<char[]> text_;
  rapidxml::xml_document<> document_;
};

}  // namespace

std::unique_ptr<Engine> MakeRapidxml(std::string_view /*variant*/) {
  return std::make_unique<Rapidxml>();
}

}  // namespace xylem::experiments
