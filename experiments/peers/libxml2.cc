#include <libxml/parser.h>
#include <libxml/xpath.h>

#include <algorithm>

#include "experiments/peers/engine.h"
#include "xmlcore/base/status.h"

namespace xylem::experiments {
namespace {

constexpr int kOptions = XML_PARSE_NOENT | XML_PARSE_NOCDATA |
                         XML_PARSE_COMPACT | XML_PARSE_HUGE | XML_PARSE_NONET;

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

std::string Take(xmlChar* text) {
  std::string copy = reinterpret_cast<const char*>(text);
  xmlFree(text);
  return copy;
}

class Libxml2 final : public Engine {
 public:
  absl::StatusOr<uint64_t> Scan(std::string_view xml) override {
    xmlSAXHandler handler = {};
    handler.initialized = XML_SAX2_MAGIC;
    handler.startElementNs =
        [](void* count, const xmlChar* /*name*/, const xmlChar* /*prefix*/,
           const xmlChar* /*uri*/, int /*namespace_count*/,
           const xmlChar** /*namespaces*/, int /*attribute_count*/,
           int /*default_count*/, const xmlChar** /*attributes*/) {
          ++*static_cast<uint64_t*>(count);
        };
    uint64_t elements = 0;
    const Owned<xmlParserCtxt> parser(
        xmlCreatePushParserCtxt(&handler, &elements, nullptr, 0, nullptr),
        xmlFreeParserCtxt);
    xmlCtxtUseOptions(parser.get(), kOptions);
    while (!xml.empty()) {
      const size_t size = std::min<size_t>(xml.size(), 1 << 16);
      if (xmlParseChunk(parser.get(), xml.data(), static_cast<int>(size),
                        size == xml.size() ? 1 : 0) != 0) {
        return BadData("libxml2 refuses the document");
      }
      xml.remove_prefix(size);
    }
    return elements;
  }

  absl::Status Load(const std::string& path) override {
    document_.reset(xmlReadFile(path.c_str(), nullptr, kOptions));
    if (document_ == nullptr) return BadData("libxml2 refuses ", path);

    // As xmllint does: it makes sorting nodes much quicker.
    xmlXPathOrderDocElems(document_.get());
    return absl::OkStatus();
  }

  absl::StatusOr<uint64_t> Select(const std::string& xpath,
                                  std::vector<std::string>* values) override {
    const Owned<xmlXPathContext> context(xmlXPathNewContext(document_.get()),
                                         xmlXPathFreeContext);
    context->node = reinterpret_cast<xmlNode*>(document_.get());
    const Owned<xmlXPathObject> result(
        xmlXPathEval(reinterpret_cast<const xmlChar*>(xpath.c_str()),
                     context.get()),
        xmlXPathFreeObject);
    if (result == nullptr)
      return BadArgument("libxml2 cannot evaluate ", xpath);

    const int count = xmlXPathNodeSetGetLength(result->nodesetval);
    if (values != nullptr) {
      for (int i = 0; i < count; ++i)
        values->push_back(
            Take(xmlXPathCastNodeToString(result->nodesetval->nodeTab[i])));
      if (result->type != XPATH_NODESET)
        values->push_back(Take(xmlXPathCastToString(result.get())));
    }
    return count;
  }

 private:
  Owned<xmlDoc> document_ = {nullptr, xmlFreeDoc};
};

}  // namespace

std::unique_ptr<Engine> MakeLibxml2(std::string_view /*variant*/) {
  return std::make_unique<Libxml2>();
}

}  // namespace xylem::experiments
