// The DOM, its table of nodes, and updates.

#include "binview/view.h"

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "binview/binary_file.h"
#include "binview/format.h"
#include "binview/options.h"
#include "binview/testing/random_formats.h"
#include "binview/testing/sample_files.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/random.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/document/document.h"
#include "xmlcore/io/input.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/random_xpath.h"
#include "xmlcore/testing/seeds.h"
#include "xmlcore/testing/stores.h"

namespace xylem::binview {
namespace {

using namespace std::string_literals;

constexpr std::string_view kList = R"(
  <format><start><field name="list">
    <attribute name="scale" type="float32"/>
    <field name="count" type="uint8"/>
    <repetition number="count"><field name="item">
      <field name="level" type="int8"/><field size="1"/><field name="label" type="terminated-string"/>
    </field></repetition>
  </field></start></format>)";

class Views : public testing::Test {
 protected:
  ScratchDirectory files_;
  const std::string bytes_ =
      Little(0x3FC00000, 4) + "\2" + "\1?one\0"s + "\xFE!\0"s + "end";
  const std::string path_ = files_.Write("list", bytes_);
  const std::unique_ptr<View> view_ =
      Must(View::Open(path_, {Must(Format::Parse(kList))}));
  const Node list_ = view_->root();
};

TEST_F(Views, TheExampleOfTheHeaderRuns) {
  const auto view =
      Must(View::Open(files_.Write("photo.bmp", MakeBmp({40, 24, 40, 30}))));
  const Node red =
      view->root().child("image").child("pixel", 1000).child("red");
  Must(view->SetValue(red, "255"));
  Must(view->Save(files_.PathOf("edited.bmp")));
  EXPECT_EQ(PrintedAnswer(*Must(BinaryFile::Open(files_.PathOf("edited.bmp"))),
                          "//pixel[1001]/red"),
            "<red>255</red>\n");
}

TEST_F(Views, NodesLeadEveryWayAndHaveNativeValues) {
  const Node second = list_.last_child();
  EXPECT_EQ(second, list_.child("item", 1));
  EXPECT_EQ(second.previous_sibling().previous_sibling().name(), "count");
  EXPECT_FALSE(list_.first_child().previous_sibling());
  EXPECT_FALSE(second.child("label").first_child());
  EXPECT_FALSE(list_.child("item", 2).child("level").parent());
  EXPECT_EQ(list_.parent(), view_->document());
  EXPECT_EQ(list_.text(), "21one-2");
  EXPECT_EQ(second.offset(), 11);

  EXPECT_EQ(list_.attribute("scale").native_value(), NativeValue(1.5));
  EXPECT_EQ(list_.child("count").native_value(), NativeValue(uint64_t{2}));
  EXPECT_EQ(second.child("level").native_value(), NativeValue(int64_t{-2}));
  EXPECT_EQ(list_.child("item").child("label").native_value(),
            NativeValue("one"));
  EXPECT_EQ(second.native_value(), NativeValue());
}

TEST_F(Views, ARefusedCommitLosesNoEdit) {
  const Node level = list_.child("item").child("level");
  Must(view_->SetValue(level, "128"));
  Must(view_->InsertBefore(
      list_.last_child(),
      "<item> <level>5</level> <label>new</label> </item>"));
  EXPECT_THAT(view_->Commit(), FailsWith("/list/item[1]/level: '128' is out of "
                                         "range: the field holds -128 to 127"));
  EXPECT_EQ(level.native_value(), NativeValue("128"));

  Must(view_->SetValue(level, "127"));
  EXPECT_THAT(view_->Save(path_),
              FailsWith("/list: the definition has no room for /list/item[2]; "
                        "number=\"count\" (definition:5) gives 2"));
  EXPECT_EQ(Must(view_->Evaluate("sum(//level)")), "130");
  EXPECT_EQ(Must(ReadWholeFile(path_)), bytes_);

  Must(view_->SetValue(list_.child("count"), "3"));
  Must(view_->Save(path_));
  EXPECT_EQ(Must(ReadWholeFile(path_)), Little(0x3FC00000, 4) + "\3" +
                                            "\x7F?one\0"s + "\5\0new\0"s +
                                            "\xFE!\0"s + "end");
  EXPECT_FALSE(level);
}

TEST_F(Views, AValueThatDecidesStructureMustKeepIt) {
  Must(view_->SetValue(list_.child("count"), "1"));
  EXPECT_EQ(Must(view_->Evaluate("count(//item)")), "2");
  EXPECT_THAT(view_->Commit(),
              FailsWith("nothing more where the view has /list/item[2] "
                        "(/list/count decides structure"));
  view_->Rollback();
  EXPECT_EQ(list_.child("count").text(), "2");
}

TEST_F(Views, AStringCanChangeItsLength) {
  const Node label = list_.last_child().child("label");
  Must(view_->SetValue(label, "two"));
  Must(view_->SetValue(list_.child("item").child("label"), ""));
  Must(view_->Save(files_.PathOf("out")));
  EXPECT_EQ(Must(ReadWholeFile(files_.PathOf("out"))),
            Little(0x3FC00000, 4) + "\2" + "\1?\0"s + "\xFE!two\0"s + "end");
  EXPECT_EQ(label.text(), "two");
}

TEST_F(Views, ImpossibleEditsAreRefusedAtOnce) {
  EXPECT_THAT(view_->SetValue(list_, "1"),
              FailsWith("/list: has no value of its own"));
  EXPECT_THAT(view_->SetValue({}, "1"), FailsWith("null"));
  EXPECT_THAT(view_->Remove(list_), FailsWith("outermost"));
  EXPECT_THAT(view_->InsertAfter(list_, "<item/>"), FailsWith("outermost"));
  EXPECT_THAT(view_->Append(list_, "<thing/>"), FailsWith("no such field"));
  EXPECT_THAT(view_->Append(list_, "<item>"),
              FailsWith("the XML to insert:1:"));
  EXPECT_THAT(view_->Append(list_, "<item>x<level/></item>"),
              FailsWith("beside elements"));
  EXPECT_THAT(view_->Append(list_.child("count"), "<item/>"),
              FailsWith("has a value"));
  EXPECT_THAT(view_->Select("1"), FailsWith("not nodes"));
}

TEST_F(Views, AKilledSaveLeavesTheOldFileOrTheNew) {
  const std::string old = MakeBmp({40, 24, 400, 300});
  const std::string path = files_.Write("a.bmp", old);
  const auto write = [&] {
    const auto view = Must(View::Open(path));
    Must(view->SetValue(view->root().child("bmpinfo").child("important"), "1"));
    return view->Save(path);
  };
  EXPECT_EQ(FirstHarmByKilling(
                write, [&] { return Must(ReadWholeFile(path)); },
                std::string(old).replace(50, 1, "\1")),
            "");
}

TEST_F(Views, NodesStayWithinTheBudgetAndThoseThatDecideGoLast) {
  constexpr uint64_t kBudget = 50'000;
  const std::string path = files_.Write("a.bmp", MakeBmp({40, 24, 100, 50}));
  const auto view = Must(View::Open(path, {.memory_budget = kBudget}));
  const Node width = view->root().child("bmpinfo").child("img-width");
  const Node early = view->root().child("image").child("pixel", 100);
  const auto nodes_made_by = [&](const Node& node) {
    const uint64_t before = view->usage().nodes_made;
    EXPECT_NE(node.name(), "");
    return view->usage().nodes_made - before;
  };
  EXPECT_EQ(nodes_made_by(width) + nodes_made_by(early), 2);

  EXPECT_EQ(XmlOf(view->root()) + "\n",
            PrintedAnswer(*Must(BinaryFile::Open(path)), "/*"));
  EXPECT_LE(view->usage().node_bytes, kBudget);
  EXPECT_EQ(nodes_made_by(width), 0);
  EXPECT_EQ(nodes_made_by(early), 1);
}

TEST_F(Views, RewritingMakesOnlyTheValuesThatAreCompared) {
  const std::string path = files_.Write("a.bmp", MakeBmp({40, 8}));
  const auto nodes_made = [&](Rewriting rewriting) {
    const auto view = Must(View::Open(path, {.rewriting = rewriting}));
    Must(view->Evaluate("count(/bitmap/palette/color[red > green + blue])"));
    return view->usage().nodes_made;
  };
  EXPECT_EQ(nodes_made(Rewriting::kRuns), 0);
  EXPECT_EQ(nodes_made(Rewriting::kPublished), 3 * 256);
  EXPECT_GE(nodes_made(Rewriting::kOff), 7 * 256);
}

void EditAtRandom(View& view, Random& random) {
  const bool is_outermost = random.Percent(60);  // There, any number can stand.
  const std::vector<Node> nodes = Must(view.Select(
      is_outermost ? "/r/*[position() > 1]" : "/r/*[position() > 1]//*"));
  const std::vector<Node> values = Must(view.Select("//*[not(*)] | //@*"));
  if (nodes.empty() || random.Percent(40)) {
    view.SetValue(random.Pick(values), random.Pick({"1", "2", "3", "0"}))
        .IgnoreError();
    return;
  }
  const Node node = random.Pick(nodes);
  if (random.Percent(70))
    Must(random.Percent(50) ? view.InsertAfter(node, XmlOf(node))
                            : view.InsertBefore(node, XmlOf(node)));
  if (!is_outermost || random.Percent(40)) Must(view.Remove(node));
}

TEST(RandomEdits, QueriesSeeThemAndACommitKeepsThemEitherWay) {
  const ScratchDirectory files;
  size_t saved = 0;
  size_t refused = 0;
  for (const uint64_t seed : Seeds(300)) {
    Random random(seed);
    const RandomBinary binary = MakeRandomBinary(random);
    SCOPED_TRACE(Cat("seed ", seed, ": ", binary.definition));
    const Options options = {Must(Format::Parse(binary.definition)), 10'000};
    const auto view =
        Must(View::Open(files.Write("file", binary.bytes), options));
    for (uint64_t left = random.Between(1, 4); left > 0; --left)
      EditAtRandom(*view, random);

    const std::string xml = XmlOf(view->root());
    const auto plain = Must(Document::Parse(
        Cat("<r xmlns:p='urn:p' xmlns:q='urn:q'", xml.substr(2))));
    for (int i = 0; i < 10; ++i) {
      const std::string xpath = RandomXPath(random, Dialect::kFull);
      ASSERT_EQ(Must(view->Evaluate(xpath)),
                Must(xylem::Evaluate(xpath, *plain)).string())
          << xpath;
    }

    const absl::Status status = view->Save(files.PathOf("saved"));
    ASSERT_EQ(XmlOf(view->root()), xml);
    ++(status.ok() ? saved : refused);
    if (status.ok()) {
      ASSERT_EQ(XmlOf(Must(View::Open(files.PathOf("saved"), options))->root()),
                xml);
    }
  }
  EXPECT_GT(saved, 2 * refused);
  EXPECT_GT(refused, 0);
}

TEST(RandomEdits, ACopyOfAnyItemIsEncodedAsItWasRead) {
  const ScratchDirectory files;
  for (const uint64_t seed : Seeds(200)) {
    Random random(seed);
    const RandomBinary binary = MakeRandomBinary(random);
    const auto view =
        Must(View::Open(files.Write("file", binary.bytes),
                        {Must(Format::Parse(binary.definition))}));
    Must(view->Append(view->root(), XmlOf(view->root().last_child())));
    ASSERT_THAT(view->Commit(), Succeeds()) << binary.definition;
    EXPECT_EQ(XmlOf(view->root().last_child()),
              XmlOf(view->root().last_child().previous_sibling()));
  }
}

}  // namespace
}  // namespace xylem::binview
