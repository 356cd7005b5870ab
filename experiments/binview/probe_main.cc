// One traversal or one update as a process of its own, so that its memory can
// be measured.
//
//   dom  parse|structure|values XML   prints the elements seen, and the bytes
//   view structure|values BMP           of their text
//   set|remove|insert COUNT BMP OUT   prints the seconds of each phase

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <fstream>
#include <memory>
#include <string>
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

absl::StatusOr<std::string> Traverse(bool is_dom, const std::string& mode,
                                     const std::string& path) {
  Tally tally = {mode == "values"};
  if (is_dom) {
    // Neither is freed, as the view is not.
    const size_t size = std::filesystem::file_size(path);
    static const auto text = std::make_unique_for_overwrite<char[]>(size + 1);
    static rapidxml::xml_document<> dom;
    std::ifstream(path, std::ios::binary)
        .read(text.get(), static_cast<std::streamsize>(size));
    text[size] = '\0';
    dom.parse<rapidxml::parse_default>(text.get());
    if (mode == "parse") return dom.first_node()->name();
    tally.Visit(dom);
  } else {
    static const absl::StatusOr<std::unique_ptr<View>> view = View::Open(path);
    XYLEM_RETURN_IF_ERROR(view.status());
    tally.Visit((*view)->document());
  }
  return Cat(tally.elements, " ", tally.text_bytes);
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
  const auto result =
      arguments.size() == 3
          ? xylem::experiments::Traverse(arguments[0] == "dom", arguments[1],
                                         arguments[2])
          : xylem::experiments::Update(arguments);
  std::fputs(result.value_or(result.status().ToString()).c_str(),
             result.ok() ? stdout : stderr);
  std::fflush(stdout);
  std::_Exit(result.ok() ? 0 : 1);
}
