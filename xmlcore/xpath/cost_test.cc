// Queries that are quadratic when taken a node at a time. Their cost is counted
// in calls to the tree; the experiment "scaling" shows it in time.

#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/xpath/query.h"

namespace xylem {
namespace {

class CountingTree final : public Tree {
 public:
  explicit CountingTree(const std::string& xml)
      : base_(Must(Document::Parse(xml))) {}

  // The query's value, and the calls that it took for each node of the tree.
  std::pair<double, double> Run(const std::string& xpath) const {
    calls_ = 0;
    const double value = Must(Evaluate(xpath, *this)).number();
    return {value,
            static_cast<double>(calls_) / static_cast<double>(base_->size())};
  }

  const NameTable& names() const override { return base_->names(); }
  NodeKind Kind(NodeId node) const override { return Base().Kind(node); }
  NameId NameOf(NodeId node) const override { return Base().NameOf(node); }
  NodeId Parent(NodeId node) const override { return Base().Parent(node); }
  NodeId End(NodeId node) const override { return Base().End(node); }
  std::string_view Value(NodeId node, std::string& scratch) const override {
    return Base().Value(node, scratch);
  }
  NodeId ElementWithId(std::string_view id) const override {
    return Base().ElementWithId(id);
  }

 private:
  const Document& Base() const {
    ++calls_;
    return *base_;
  }

  std::unique_ptr<Document> base_;
  mutable size_t calls_ = 0;
};

constexpr int kSize = 40000;

// Records 0, 1, 2 and so on, in which v repeats after 100.
std::string Records() {
  std::string xml = "<r>";
  for (int i = 0; i < kSize; ++i)
    xml += Cat("<a n='", i, "'><v>", i % 100, "</v></a>");
  return xml + "</r>";
}

void ExpectLinear(const CountingTree& tree,
                  std::initializer_list<std::pair<std::string, double>> cases) {
  for (const auto& [xpath, expected] : cases) {
    const auto [value, calls] = tree.Run(Cat("count(", xpath, ")"));
    EXPECT_EQ(value, expected) << xpath;
    EXPECT_LT(calls, 40) << xpath;
  }
}

TEST(Cost, IsLinearOnManySiblings) {
  ExpectLinear(
      CountingTree(Records()),
      {{"//a[following-sibling::a]", kSize - 1},
       {"//a/preceding::v", kSize - 1},
       {"//a[preceding::a[100] and following::a[100]]", kSize - 200},
       {"//a/following-sibling::a[last()]", 1},
       {"//a[preceding-sibling::a[v = 99][1]/@n = @n - 1]", kSize / 100 - 1},
       {"//a[count(preceding-sibling::a) = @n]", kSize},
       {"//a[count(../a) > 1]", kSize},
       {"//a[@n = //v]", 100},
       {"//a[not(v = preceding::v)]", 100},
       {"//a[not(v = following-sibling::a/v)]", 100},
       {"//a[@n = ../a/v]", 100},
       {"//a[not(../a/v > v)]", kSize / 100},
       {"//a[v != following::v]", kSize - 1},
       {"//a[sum(preceding-sibling::a/v) < 3]", 3},
       {"//a[sum(../a/v) > 0]", kSize},
       {"//a[string(following-sibling::a/v) = '0']", kSize / 100 - 1},
       {"//a[count(following-sibling::a//v) = 5]", 1},
       {"//a[count(preceding::*) = 4]", 1},
       {"//v[count(. | //a[@n > 9]/v) = count(//a[@n > 9]/v)]", kSize - 10},
       {"//a[contains(normalize-space(..), '9899')]", kSize},
       {"//a[count(. | ../a[1]) = 1]", 1}});
}

TEST(Cost, IsLinearOnDeepNesting) {
  ExpectLinear(
      CountingTree(Repeated("<a>", kSize) + Repeated("<b/></a>", kSize)),
      {{"//a//a//b", kSize - 1},
       {"//a/ancestor::a", kSize - 1},
       {"//a[ancestor::a[2]]", kSize - 2},
       {"//a[count(ancestor::*) = 7]", 1},
       {"//a[count(.//b) = 7]", 1},
       {"//b/preceding::*[2]", kSize - 1},
       {"//a[lang('en')]", 0}});
}

TEST(Cost, StopsEarlyWhenOneNodeIsEnough) {
  const CountingTree tree(Records());
  for (const char* xpath : {"boolean(//v)", "count((//v)[3])", "count(/r/a[3])",
                            "count(//v) > 0", "number((//v)[2])"}) {
    const auto [value, calls] = tree.Run(xpath);
    EXPECT_EQ(value, 1) << xpath;
    EXPECT_LT(calls, 0.01) << xpath;
  }

  // The candidates are listed, but few are tested.
  const double all =
      tree.Run("count(/r/a[v = 5]/v)").second - tree.Run("count(/r/a)").second;
  for (const char* xpath :
       {"boolean(/r/a[v = 5]/v)", "count(/r/a[v = 5][1])"}) {
    EXPECT_LT(tree.Run(xpath).second - tree.Run("count(/r/a)").second,
              all / 100)
        << xpath;
  }
}

}  // namespace
}  // namespace xylem
