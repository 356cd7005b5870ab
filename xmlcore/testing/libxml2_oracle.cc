#include "xmlcore/testing/libxml2_oracle.h"

#include <libxml/parser.h>
#include <libxml/xpath.h>
#include <libxml/xpathInternals.h>

#include <algorithm>
#include <unordered_map>
#include <utility>

#include "xmlcore/base/status.h"

namespace xylem {
namespace {

template <typename T>
using Owned = std::unique_ptr<T, void (*)(T*)>;

class Oracle final : public Libxml2Oracle {
 public:
  explicit Oracle(Owned<xmlDoc> document) : document_(std::move(document)) {
    // libxml2 lets the DOCTYPE, and comments in it, turn up on some axes.
    auto* doctype = reinterpret_cast<xmlNode*>(document_->intSubset);
    if (doctype != nullptr) {
      xmlUnlinkNode(doctype);
      doctype_.reset(reinterpret_cast<xmlDtd*>(doctype));
    }
    Number(reinterpret_cast<const xmlNode*>(document_.get()));

    // Its preceding axis misses the document's first child. An empty DOCTYPE,
    // which passes no node test, takes that place.
    xmlAddPrevSibling(document_->children,
                      reinterpret_cast<xmlNode*>(stand_in_.get()));
  }

  absl::StatusOr<Value> Evaluate(const std::string& xpath) const override {
    const Owned<xmlXPathContext> context(xmlXPathNewContext(document_.get()),
                                         xmlXPathFreeContext);
    context->node = reinterpret_cast<xmlNode*>(document_.get());
    for (const xmlNs* each = xmlDocGetRootElement(document_.get())->nsDef;
         each != nullptr; each = each->next) {
      if (each->prefix != nullptr)
        xmlXPathRegisterNs(context.get(), each->prefix, each->href);
    }

    const Owned<xmlXPathObject> result(
        xmlXPathEval(reinterpret_cast<const xmlChar*>(xpath.c_str()),
                     context.get()),
        xmlXPathFreeObject);
    if (result == nullptr)
      return BadArgument("libxml2 cannot evaluate ", xpath);
    if (result->type == XPATH_BOOLEAN) return Value(result->boolval != 0);
    if (result->type == XPATH_NUMBER) return Value(result->floatval);
    if (result->type == XPATH_STRING)
      return Value(
          std::string(reinterpret_cast<const char*>(result->stringval)));

    NodeSet nodes;
    for (int i = 0; i < xmlXPathNodeSetGetLength(result->nodesetval); ++i) {
      nodes.push_back(numbers_.at(result->nodesetval->nodeTab[i]));
    }
    std::ranges::sort(nodes);
    return Value(std::move(nodes));
  }

 private:
  void Number(const xmlNode* node) {
    numbers_.emplace(node, numbers_.size());
    if (node->type == XML_ELEMENT_NODE) {
      for (const xmlAttr* each = node->properties; each != nullptr;
           each = each->next) {
        numbers_.emplace(each, numbers_.size());
      }
    }
    for (const xmlNode* child = node->children; child != nullptr;
         child = child->next)
      Number(child);
  }

  Owned<xmlDoc> document_;
  Owned<xmlDtd> doctype_ = {nullptr, xmlFreeDtd};
  Owned<xmlDtd> stand_in_ = {xmlNewDtd(nullptr, nullptr, nullptr, nullptr),
                             [](xmlDtd* dtd) {
                               xmlUnlinkNode(reinterpret_cast<xmlNode*>(dtd));
                               xmlFreeDtd(dtd);
                             }};
  std::unordered_map<const void*, NodeId> numbers_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Libxml2Oracle>> Libxml2Oracle::Parse(
    std::string_view xml) {
  constexpr int kOptions = XML_PARSE_NOENT | XML_PARSE_DTDATTR |
                           XML_PARSE_NOCDATA | XML_PARSE_NONET |
                           XML_PARSE_NOERROR | XML_PARSE_NOWARNING;
  const Owned<xmlDoc> first(
      xmlReadMemory(xml.data(), static_cast<int>(xml.size()), nullptr, nullptr,
                    kOptions),
      xmlFreeDoc);
  if (first == nullptr) return BadData("libxml2 refuses the document");

  // It leaves elements that come from entities outside the default namespace,
  // until it has written them out and read them again.
  xmlChar* written = nullptr;
  int size = 0;
  xmlDocDumpMemoryEnc(first.get(), &written, &size, "UTF-8");
  Owned<xmlDoc> document(xmlReadMemory(reinterpret_cast<const char*>(written),
                                       size, nullptr, nullptr, kOptions),
                         xmlFreeDoc);
  xmlFree(written);
  return std::make_unique<Oracle>(std::move(document));
}

}  // namespace xylem
