// One traversal, query or update as a process of its own, so that its memory
// can be measured. TREE is dom, for rapidxml on the XML; view, for the BMP; or
// unbounded, for a view without a budget.
//
//   TREE open FILE                   prints the name of the root
//   TREE structure|values FILE       the elements seen, and their text's bytes
//   TREE q1 FILE                     the size of the result of the paper's Q1
//   TREE q2 FILE                     what NestedLoop says
//   set|remove|insert COUNT BMP OUT  the seconds of each phase

#include <algorithm>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "binview/view.h"
#include "experiments/harness/experiment.h"
#include "rapidxml/rapidxml.hpp"
#include "xmlcore/base/status.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/tree/node.h"

namespace xylem::experiments {
namespace {

using binview::Node;
using binview::View;

struct Tally {
  bool reads_values = false;
  uint64_t elements = 0;
  uint64_t text_bytes = 0;

  void Visit(const rapidxml::xml_node<>& parent) {
    for (const auto* node = parent.first_node(); node != nullptr;
         node = node->next_sibling()) {
      if (node->type() == rapidxml::node_element) {
        ++elements;
        Visit(*node);
      } else if (reads_values) {
        text_bytes += std::strlen(node->value());
      }
    }
  }

  void Visit(const Node& parent) {
    for (Node node = parent.first_child(); node; node = node.next_sibling()) {
      if (node.kind() == NodeKind::kElement) {
        ++elements;
        Visit(node);
      } else if (reads_values) {
        text_bytes += node.text().size();
      }
    }
  }
};

using DomNode = const rapidxml::xml_node<>*;

DomNode Child(DomNode node, const char* name) { return node->first_node(name); }
DomNode Next(DomNode node) { return node->next_sibling(); }
std::string_view Text(DomNode node) {
  return {node->value(), node->value_size()};
}

Node Child(const Node& node, const char* name) { return node.child(name); }
Node Next(const Node& node) { return node.next_sibling(); }
std::string Text(const Node& node) { return node.text(); }

template <typename AnyNode>
uint64_t BrightColors(AnyNode bitmap) {
  if (Text(Child(Child(bitmap, "bmpinfo"), "bit-count")) != "8") return 0;
  uint64_t count = 0;
  for (AnyNode color = Child(Child(bitmap, "palette"), "color"); color;
       color = Next(color))
    count += std::stoi(std::string(Text(Child(color, "red")))) >= 128 ? 1 : 0;
  return count;
}

// The paper's Q2 scans the whole image for each pixel; this stops after three
// scans. It gives the equal reds that they found; and on a second line, the
// nanoseconds for each pixel of the last two, when the nodes have been made
// once.
template <typename AnyNode>
std::string NestedLoop(AnyNode bitmap) {
  const AnyNode first = Child(Child(bitmap, "image"), "pixel");
  uint64_t equal = 0;
  uint64_t visits = 0;
  double seconds = 0;
  AnyNode outer = first;
  for (int scan = 0; scan < 3 && outer; ++scan, outer = Next(outer)) {
    if (!Child(outer, "red")) break;
    const auto red = Text(Child(outer, "red"));
    if (scan == 1) {
      visits = 0;
      seconds = 0;
    }
    seconds += SecondsOf([&] {
      for (AnyNode inner = first; inner; inner = Next(inner), ++visits)
        equal += Text(Child(inner, "red")) == red ? 1 : 0;
    });
  }
  return Cat(equal, "\n", 1e9 * seconds / std::max<uint64_t>(visits, 1));
}

template <typename AnyNode, typename Top>
std::string Read(const std::string& mode, const Top& document, AnyNode root) {
  if (mode == "q1") return Cat(BrightColors(root));
  if (mode == "q2") return NestedLoop(root);
  Tally tally = {mode == "values"};
  tally.Visit(document);
  return Cat(tally.elements, " ", tally.text_bytes);
}

// Neither tree is freed.
absl::StatusOr<std::string> OpenAndRead(const std::string& tree,
                                        const std::string& mode,
                                        const std::string& path) {
  if (tree == "dom") {
    const size_t size = std::filesystem::file_size(path);
    static const auto text = std::make_unique_for_overwrite<char[]>(size + 1);
    static rapidxml::xml_document<> dom;
    std::ifstream(path, std::ios::binary)
        .read(text.get(), static_cast<std::streamsize>(size));
    text[size] = '\0';
    dom.parse<rapidxml::parse_default>(text.get());
    if (mode == "open") return dom.first_node()->name();
    return Read<DomNode>(mode, dom, dom.first_node());
  }

  binview::Options options;
  if (tree == "unbounded") options.memory_budget = uint64_t{1} << 30;
  static const absl::StatusOr<std::unique_ptr<View>> view =
      View::Open(path, options);
  XYLEM_RETURN_IF_ERROR(view.status());
  if (mode == "open") return std::string((*view)->root().name());
  return Read(mode, (*view)->document(), (*view)->root());
}

// Sets the red of pixels that are evenly spread to 0; or removes columns from
// the left; or adds black rows.
absl::Status Edit(const std::string& action, uint64_t count, View& view) {
  const Node image = view.root().child("image");
  const Node width = view.root().child("bmpinfo").child("img-width");
  const Node height = width.next_sibling();
  const uint64_t columns = std::stoull(width.text());
  const uint64_t rows = std::stoull(height.text());

  if (action == "set") {
    for (uint64_t i = 0; i < count; ++i)
      XYLEM_RETURN_IF_ERROR(view.SetValue(
          image.child("pixel", i * (columns * rows / count)).child("red"),
          "0"));
    return absl::OkStatus();
  }
  if (action == "remove") {
    std::vector<Node> pixels;
    for (uint64_t i = 0; i < rows * count; ++i)
      pixels.push_back(image.child("pixel", i / count * columns + i % count));
    for (const Node& pixel : pixels) XYLEM_RETURN_IF_ERROR(view.Remove(pixel));
    return view.SetValue(width, Cat(columns - count));
  }
  std::string row;
  for (uint64_t i = 0; i < columns; ++i)
    row += "<pixel><blue>0</blue><green>0</green><red>0</red></pixel>";
  for (uint64_t i = 0; i < count; ++i)
    XYLEM_RETURN_IF_ERROR(view.Append(image, row).status());
  return view.SetValue(height, Cat(rows + count));
}

absl::StatusOr<std::string> Update(const std::vector<std::string>& arguments) {
  XYLEM_ASSIGN_OR_RETURN(const std::unique_ptr<View> view,
                         View::Open(arguments[2]));
  absl::Status status;
  const double edit = SecondsOf([&] {
    status.Update(Edit(arguments[0], std::stoull(arguments[1]), *view));
  });
  const double commit = SecondsOf([&] { status.Update(view->Commit()); });
  const double save = SecondsOf([&] {
    status.Update(arguments[3].empty() ? absl::OkStatus()
                                       : view->Save(arguments[3]));
  });
  XYLEM_RETURN_IF_ERROR(status);
  return Cat(edit, " ", commit, " ", save);
}

}  // namespace

}  // namespace xylem::experiments

int main(int argc, char** argv) {
  const std::vector<std::string> arguments(argv + 1, argv + argc);
  if (arguments.size() != 3 && arguments.size() != 4) return 2;
  const auto result = arguments.size() == 3
                          ? xylem::experiments::OpenAndRead(
                                arguments[0], arguments[1], arguments[2])
                          : xylem::experiments::Update(arguments);
  std::fputs(result.value_or(result.status().ToString()).c_str(),
             result.ok() ? stdout : stderr);
  std::fflush(stdout);
  std::_Exit(result.ok() ? 0 : 1);
}
