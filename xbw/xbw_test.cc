// The examples of Higashihara and Tajima's sections 2 and 3, and all methods
// against their definitions.

#include "xbw/xbw.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xbw/pairs.h"
#include "xbw/published_methods.h"
#include "xbw/set_wise.h"
#include "xbw/structural_joins.h"
#include "xbw/transform.h"
#include "xbw/twig.h"
#include "xbw/twig_stack.h"
#include "xmlcore/base/random.h"
#include "xmlcore/testing/seeds.h"

namespace xylem::xbw {
namespace {

using testing::ElementsAre;
using PairList = std::vector<std::pair<uint32_t, uint32_t>>;

// Each letter is a node, and its children follow in brackets.
LabelledTree Parsed(std::string_view text) {
  LabelledTree tree;
  std::vector<uint32_t> open = {0};
  for (const char c : text) {
    if (c == '(') {
      open.push_back(tree.labels.size() - 1);
    } else if (c == ')') {
      open.pop_back();
    } else {
      tree.labels.push_back(c);
      tree.parents.push_back(open.back());
    }
  }
  return tree;
}

// By the tables of Figure 1.
LabelledTree Figure1() { return Parsed("A(B(D(a)aE(b))C(D(c)bD(c))B(D(b)))"); }

LabelledTree RandomTree(Random& random) {
  const uint64_t labels = random.Between(1, 5);
  const uint64_t climb = random.OneOf<uint64_t>({20, 50, 65});
  LabelledTree tree = {{0}, {0}};
  for (uint64_t left = random.Below(400); left > 0; --left) {
    uint32_t parent = tree.labels.size() - 1;
    while (parent != 0 && random.Percent(climb)) parent = tree.parents[parent];
    tree.labels.push_back(random.Below(labels));
    tree.parents.push_back(parent);
  }
  return tree;
}

// Sorted, and in preorder numbers if `preorder` is given.
PairList Listed(const Pairs& pairs,
                const std::vector<uint32_t>* preorder = nullptr) {
  PairList list;
  for (const auto [a, b] : pairs.kept())
    list.emplace_back(preorder == nullptr ? a : (*preorder)[a],
                      preorder == nullptr ? b : (*preorder)[b]);
  std::ranges::sort(list);
  return list;
}

PairList ByDefinition(const LabelledTree& tree, Label a, Label b,
                      bool any_depth) {
  PairList list;
  for (uint32_t node = 1; node < tree.labels.size(); ++node) {
    for (uint32_t above = tree.parents[node]; tree.labels[node] == b;
         above = tree.parents[above]) {
      if (tree.labels[above] == a) list.emplace_back(above, node);
      if (above == 0 || !any_depth) break;
    }
  }
  std::ranges::sort(list);
  return list;
}

class EachVariant : public testing::TestWithParam<Xbw::Variant> {};
INSTANTIATE_TEST_SUITE_P(Xbw, EachVariant,
                         testing::Values(Xbw::Variant::kA, Xbw::Variant::kF));

TEST_P(EachVariant, GivesTheTableOfFigure1) {
  const Xbw xbw = Transform(Figure1(), GetParam());
  std::string alpha;
  std::string last;
  std::vector<Position> first_children;
  for (Position node = 1; node <= xbw.size(); ++node) {
    alpha += static_cast<char>(xbw.LabelAt(node));
    last += xbw.last()[node - 1] ? '1' : '0';
    first_children.push_back(xbw.GetRankedChild(node, 1));
  }
  EXPECT_EQ(alpha, "ABCBDaEDDbDabccb");
  EXPECT_EQ(last, "0001001100111111");
  EXPECT_THAT(first_children,
              ElementsAre(2, 5, 9, 8, 12, 0, 16, 13, 14, 0, 15, 0, 0, 0, 0, 0));
}

TEST_P(EachVariant, GivesThePapersExamples) {
  const Xbw xbw = Transform(Figure1(), GetParam());
  EXPECT_EQ(xbw.GetParent(8), 4);
  EXPECT_EQ(xbw.GetChildren(3), (PositionRange{9, 11}));
  EXPECT_EQ(xbw.SubPathSearch(std::vector<Label>{'B', 'D'}),
            (PositionRange{12, 13}));
  EXPECT_TRUE(xbw.SubPathSearch(std::vector<Label>{'C', 'E'}).empty());

  Pairs children;
  Method2(xbw, 'B', 'D', children);
  EXPECT_EQ(Listed(children), (PairList{{2, 5}, {4, 8}}));

  // The paper takes 8 to 2.
  Pairs descendants;
  Method4(xbw, 'B', 'b', descendants);
  EXPECT_EQ(Listed(descendants), (PairList{{2, 16}, {4, 13}}));
}

TEST(PlainXbw, GivesThePapersExamples) {
  const PlainXbw xbw(Transform(Figure1()));
  EXPECT_EQ(xbw.GetParent(8), 4);
  EXPECT_EQ(xbw.GetChildren(1), (PositionRange{2, 4}));
  EXPECT_EQ(xbw.GetChildren(3), (PositionRange{9, 11}));
  EXPECT_EQ(xbw.ChildrenOfAll('B'), (PositionRange{5, 8}));

  Pairs children;
  Method2ByScan(xbw, 'B', 'D', children);
  EXPECT_EQ(Listed(children), (PairList{{2, 5}, {4, 8}}));
}

TEST_P(EachVariant, NavigatesAsThePlainTreeDoes) {
  for (const uint64_t seed : Seeds(60)) {
    Random random(seed);
    const LabelledTree tree = RandomTree(random);
    const Xbw xbw = Transform(tree, GetParam());
    std::vector<uint32_t> preorder;
    ASSERT_EQ(Invert(xbw, &preorder), tree);

    for (Position node = 1; node <= xbw.size(); ++node) {
      ASSERT_EQ(node == 1 ? xbw.GetParent(node) : preorder[xbw.GetParent(node)],
                tree.parents[preorder[node]]);
      uint32_t degree = 0;
      uint32_t ones = 0;
      for (uint32_t child = 1; child < tree.labels.size(); ++child) {
        if (tree.parents[child] != preorder[node]) continue;
        ASSERT_EQ(preorder[xbw.GetRankedChild(node, ++degree)], child);
        if (tree.labels[child] != 1) continue;
        ASSERT_EQ(preorder[xbw.GetCharRankedChild(node, 1, ++ones)], child);
      }
      ASSERT_EQ(xbw.GetDegree(node), degree);
      ASSERT_EQ(xbw.GetCharDegree(node, 1), ones);
      ASSERT_EQ(xbw.GetRankedChild(node, degree + 1) +
                    xbw.GetCharRankedChild(node, 1, ones + 1),
                0);
    }
  }
}

TEST_P(EachVariant, SearchesAndCountsPaths) {
  for (const uint64_t seed : Seeds(100)) {
    Random random(seed);
    const LabelledTree tree = RandomTree(random);
    const Xbw xbw = Transform(tree, GetParam());
    std::vector<uint32_t> preorder;
    Invert(xbw, &preorder);
    std::vector<Label> path(random.Between(1, 4));
    for (Label& label : path) label = random.Below(3);
    const auto ends_path = [&](uint32_t node) {
      for (size_t i = path.size(); tree.labels[node] == path[--i];
           node = tree.parents[node]) {
        if (i == 0 || node == 0) return i == 0;
      }
      return false;
    };

    uint64_t count = 0;
    const PositionRange found = xbw.SubPathSearch(path);
    for (Position node = 1; node <= xbw.size(); ++node) {
      count += ends_path(preorder[node]) ? 1 : 0;
      ASSERT_EQ(found.first <= node && node <= found.last,
                node > 1 && ends_path(tree.parents[preorder[node]]));
    }
    EXPECT_EQ(CountPath(xbw, path), count);
  }
}

TEST(Transform, TakesAVeryDeepTree) {
  LabelledTree tree;
  for (uint32_t node = 0; node < 100000; ++node) {
    tree.labels.push_back(node % 1000 == 0 ? 1 : 0);
    tree.parents.push_back(std::max<uint32_t>(node, 1) - 1);
  }
  EXPECT_EQ(Invert(Transform(tree)), tree);
}

TEST(Joins, AllGiveThePairsOfTheDefinition) {
  for (const uint64_t seed : Seeds(200)) {
    Random random(seed);
    const LabelledTree tree = RandomTree(random);
    const Xbw xbw = Transform(tree);
    const RegionIndex regions(tree);
    std::vector<uint32_t> preorder;
    Invert(xbw, &preorder);
    const Label a = random.Below(3);
    const Label b = random.Below(3);
    const bool any_depth = random.Percent(50);
    const PairList expected = ByDefinition(tree, a, b, any_depth);

    for (const bool keeps : {true, false}) {
      const auto check = [&](const Pairs& pairs,
                             const std::vector<uint32_t>* numbers) {
        EXPECT_EQ(pairs.size(), expected.size()) << seed;
        EXPECT_EQ(Listed(pairs, numbers), keeps ? expected : PairList())
            << seed;
      };
      const auto check_on = [&]<typename Form>(const Form& form) {
        using Method = void (*)(const Form&, Label, Label, Pairs&);
        for (const Method method :
             any_depth ? std::vector<Method>{Method3, Method4}
                       : std::vector<Method>{Method1, Method2, Method2ByScan}) {
          Pairs pairs(keeps);
          method(form, a, b, pairs);
          check(pairs, &preorder);
        }
      };
      check_on(xbw);
      if (keeps && tree.labels.size() < 150) check_on(PlainXbw(xbw));

      Pairs set_wise(keeps);
      (any_depth ? SetWiseDescendants : SetWiseChildren)(xbw, a, b, set_wise);
      check(set_wise, &preorder);
      for (const auto join :
           {TreeMergeAnc, TreeMergeDesc, StackTreeAnc, StackTreeDesc}) {
        Pairs pairs(keeps);
        join(regions[a], regions[b], any_depth, pairs);
        check(pairs, nullptr);
        const bool by_ancestor = join == TreeMergeAnc || join == StackTreeAnc;
        EXPECT_TRUE(std::ranges::is_sorted(
            pairs.kept(), {},
            by_ancestor ? &Pairs::Pair::ancestor : &Pairs::Pair::descendant));
      }
    }
  }
}

std::vector<TwigMatch> TwigByDefinition(const LabelledTree& tree,
                                        const Twig& twig) {
  std::vector<std::vector<uint64_t>> ways(twig.size());
  for (size_t q = 0; q < twig.size(); ++q) {
    for (const Label label : tree.labels)
      ways[q].push_back(label == twig[q].label ? 1 : 0);
  }
  for (size_t q = twig.size(); q-- > 1;) {
    std::vector<uint64_t> sums(tree.labels.size());
    for (const auto& [above, node] :
         ByDefinition(tree, twig[twig[q].parent].label, twig[q].label,
                      twig[q].any_depth))
      sums[above] += ways[q][node];
    std::ranges::transform(sums, ways[twig[q].parent],
                           ways[twig[q].parent].begin(), std::multiplies());
  }
  std::vector<TwigMatch> matches;
  for (uint32_t node = 0; node < tree.labels.size(); ++node) {
    if (ways[0][node] > 0) matches.push_back({node, ways[0][node]});
  }
  return matches;
}

TEST(Twigs, BothGiveTheEmbeddingsOfTheDefinition) {
  size_t with_matches = 0;
  for (const uint64_t seed : Seeds(400)) {
    Random random(seed);
    const LabelledTree tree = RandomTree(random);
    Twig twig(random.Between(1, 5));
    for (size_t q = 0; q < twig.size(); ++q)
      twig[q] = {static_cast<Label>(random.Below(3)), random.Below(q),
                 random.Percent(50)};
    const std::vector<TwigMatch> expected = TwigByDefinition(tree, twig);
    with_matches += expected.empty() ? 0 : 1;

    const Xbw xbw = Transform(tree);
    std::vector<uint32_t> preorder;
    Invert(xbw, &preorder);
    std::vector<TwigMatch> set_wise = SetWiseTwig(xbw, twig);
    for (TwigMatch& match : set_wise) match.node = preorder[match.node];
    EXPECT_THAT(set_wise, testing::UnorderedElementsAreArray(expected)) << seed;
    EXPECT_THAT(TwigStack(RegionIndex(tree), twig),
                testing::UnorderedElementsAreArray(expected))
        << seed;
  }
  EXPECT_GT(with_matches, 100);
}

}  // namespace
}  // namespace xylem::xbw
