// Xylem and its peers behind one interface, so that each is measured alike.

#ifndef XYLEM_EXPERIMENTS_PEERS_ENGINE_H_
#define XYLEM_EXPERIMENTS_PEERS_ENGINE_H_

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"

namespace xylem::experiments {

// An engine says Unimplemented to what it cannot do.
class Engine {
 public:
  virtual ~Engine() = default;

  // Reads `xml` without building anything, and counts its elements.
  virtual absl::StatusOr<uint64_t> Scan(std::string_view /*xml*/) {
    return Lacks();
  }

  // Builds the tree of a file, in the engine's usual way.
  virtual absl::Status Load(const std::string& /*path*/) { return Lacks(); }

  // Evaluates on that tree, and counts the nodes. If `values` is not null, it
  // gets their string-values in document order, or the string of another
  // result.
  virtual absl::StatusOr<uint64_t> Select(
      const std::string& /*xpath*/, std::vector<std::string>* /*values*/) {
    return Lacks();
  }

  // From a file to the number of its elements called `name`, in the engine's
  // quickest ordinary way.
  virtual absl::StatusOr<uint64_t> CountInFile(const std::string& path,
                                               const std::string& name) {
    const absl::Status loaded = Load(path);
    return loaded.ok() ? Select("//" + name, nullptr) : loaded;
  }

 private:
  static absl::Status Lacks() {
    return absl::UnimplementedError("the engine cannot do this");
  }
};

// A variant is "" or one of those named here.

// "1-thread"; "indexed", which builds the index as part of Load; or "rapidxml",
// which is Xylem's reader and XPath on a rapidxml DOM.
std::unique_ptr<Engine> MakeXylem(std::string_view variant);

// It keeps all nodes, as XPath needs. "defaults" drops text that is only white
// space, and comments, as pugixml does unless it is told otherwise.
std::unique_ptr<Engine> MakePugixml(std::string_view variant);

std::unique_ptr<Engine> MakeRapidxml(std::string_view variant);
std::unique_ptr<Engine> MakeLibxml2(std::string_view variant);
std::unique_ptr<Engine> MakeExpat(std::string_view variant);

}  // namespace xylem::experiments

#endif  // XYLEM_EXPERIMENTS_PEERS_ENGINE_H_
