#include "cli/input/plain_xml.h"

#include <algorithm>
#include <cstdint>
#include <mutex>
#include <numeric>
#include <set>
#include <string>
#include <string_view>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/source/source.h"
#include "xmlcore/source/statistics.h"
#include "xmlcore/source/xml_source.h"
#include "xmlcore/tree/name_table.h"
#include "xmlcore/tree/node.h"
#include "xmlcore/tree/path_summary.h"

namespace xylem::cli {
namespace {

Store::Facts Overview(const Statistics& found, const Reader& reader) {
  const NameTable& names = *reader.names();
  uint64_t elements = 0;
  uint64_t attributes = 0;
  uint64_t element_paths = 0;
  uint32_t depth = 0;
  std::set<std::string_view> uris;
  for (PathId id = 1; id < found.summary.size(); ++id) {
    const PathSummary::Path& path = found.summary[id];
    const bool is_element = path.kind == NodeKind::kElement;
    (is_element ? elements : attributes) += path.nodes;
    element_paths += is_element ? 1 : 0;
    depth = std::max(depth, is_element ? path.depth : 0);
    uris.insert(names[path.name].uri);
  }

  Store::Facts facts;
  const auto line = [&](std::string_view key, const auto& value) {
    facts.emplace_back(key, Cat(value));
  };
  const InputInfo& input = reader.input();
  line("kind",
       input.container.empty() ? "XML" : Cat("XML in ", input.container));
  line("bytes", input.bytes_read.load());
  line("encoding", reader.encoding());
  line("doctype", reader.doctype().empty() ? "no" : "yes");
  line("root", names[found.summary[1].name].qualified);
  line("elements", elements);
  line("attributes", attributes);
  line("text nodes", found.text_nodes);
  line("comments", found.comments);
  line("processing instructions", found.processing_instructions);
  line("text and value bytes",
       std::reduce(found.text_bytes.begin(), found.text_bytes.end()));
  line("depth", depth);
  line("element paths", element_paths);
  line("attribute paths", found.summary.size() - 1 - element_paths);

  for (const NamespaceBinding& binding : reader.root_declarations()) {
    if (binding.uri.empty()) continue;
    line("namespace",
         Cat(binding.prefix == kNoName ? "_" : names[binding.prefix].qualified,
             "=", binding.uri));
    uris.erase(binding.uri);
  }
  for (const std::string_view uri : uris) {
    if (!uri.empty() && uri != kXmlNamespace) line("namespace", uri);
  }
  return facts;
}

class PlainXmlStore final : public Store {
 public:
  PlainXmlStore(std::unique_ptr<Reader> first, ReaderFactory again,
                XmlSource::Options options)
      : name_(first->input().name),
        first_(std::move(first)),
        again_(std::move(again)),
        options_(std::move(options)) {}

  std::string name() const override { return name_; }

  absl::Status Verify() const override {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, NewReader());
    return Exhaust(*reader);
  }

  absl::StatusOr<Facts> Describe() const override {
    XYLEM_ASSIGN_OR_RETURN(const auto reader, NewReader());
    XYLEM_ASSIGN_OR_RETURN(const Statistics found, Survey(*reader));
    return Overview(found, *reader);
  }

 private:
  absl::StatusOr<std::unique_ptr<Source>> SourceOf(
      size_t /*document*/) const override {
    XYLEM_ASSIGN_OR_RETURN(auto reader, NewReader());
    return XmlSource::FromReader(std::move(reader), options_);
  }

  absl::StatusOr<std::unique_ptr<Reader>> ReaderOf(
      size_t /*document*/) const override {
    const std::lock_guard lock(mutex_);
    return first_ != nullptr ? std::move(first_) : again_();
  }

  const std::string name_;
  mutable std::mutex mutex_;
  mutable std::unique_ptr<Reader> first_;
  const ReaderFactory again_;
  const XmlSource::Options options_;
};

}  // namespace

std::unique_ptr<Store> PlainXml(std::unique_ptr<Reader> first,
                                ReaderFactory again,
                                XmlSource::Options options) {
  return std::make_unique<PlainXmlStore>(std::move(first), std::move(again),
                                         std::move(options));
}

bool IsPlainXml(const Store& store) {
  return dynamic_cast<const PlainXmlStore*>(&store) != nullptr;
}

}  // namespace xylem::cli
