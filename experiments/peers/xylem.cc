#include "experiments/peers/engine.h"
#include "xmlcore/base/status.h"
#include "xmlcore/document/document.h"
#include "xmlcore/rapidxml/rapidxml_tree.h"
#include "xmlcore/xpath/query.h"

namespace xylem::experiments {
namespace {

class Xylem final : public Engine {
 public:
  explicit Xylem(std::string_view variant)
      : variant_(variant), options_{.threads = variant == "1-thread" ? 1 : 0} {}

  absl::StatusOr<uint64_t> Scan(std::string_view xml) override {
    XYLEM_ASSIGN_OR_RETURN(const auto reader,
                           Reader::Open(Input::FromMemory(xml), options_));
    uint64_t elements = 0;
    XYLEM_RETURN_IF_ERROR(
        reader->ForEachBatch([&](std::span<const Event> batch) {
          elements +=
              std::ranges::count(batch, EventKind::kStart, &Event::kind);
          return absl::OkStatus();
        }));
    return elements;
  }

  absl::Status Load(const std::string& path) override {
    XYLEM_ASSIGN_OR_RETURN(Input input, Input::Open(path));
    XYLEM_ASSIGN_OR_RETURN(const auto reader,
                           Reader::Open(std::move(input), options_));
    if (variant_ == "rapidxml") {
      XYLEM_ASSIGN_OR_RETURN(tree_, RapidXmlTree::Read(*reader));
      return absl::OkStatus();
    }
    XYLEM_ASSIGN_OR_RETURN(auto document, Document::Read(*reader));
    if (variant_ == "indexed") document->BuildIndex();
    tree_ = std::move(document);
    return absl::OkStatus();
  }

  absl::StatusOr<uint64_t> Select(const std::string& xpath,
                                  std::vector<std::string>* values) override {
    XYLEM_ASSIGN_OR_RETURN(const Result result, Evaluate(xpath, *tree_));
    if (values != nullptr) {
      std::string scratch;
      for (const NodeId node : result.nodes())
        values->emplace_back(result.tree().StringValue(node, scratch));
      if (result.type() != Type::kNodeSet) values->push_back(result.string());
    }
    return result.nodes().size();
  }

 private:
  std::string variant_;
  ReaderOptions options_;
  std::unique_ptr<Tree> tree_;
};

}  // namespace

std::unique_ptr<Engine> MakeXylem(std::string_view variant) {
  return std::make_unique<Xylem>(variant);
}

}  // namespace xylem::experiments
