// The built-in formats. Netpbm is the independent decoder.

#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <numeric>
#include <sstream>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/status.h"
#include "absl/strings/str_replace.h"
#include "binview/binary_file.h"
#include "binview/format.h"
#include "binview/options.h"
#include "binview/testing/sample_files.h"
#include "binview/view.h"
#include "gmock/gmock.h"
#include "gtest/gtest.h"
#include "xmlcore/base/strings.h"
#include "xmlcore/io/input.h"
#include "xmlcore/testing/expectations.h"
#include "xmlcore/testing/files.h"
#include "xmlcore/testing/stores.h"
#include "xmlcore/xpath/value.h"

namespace xylem::binview {
namespace {

using testing::HasSubstr;

// Rows from the top; red, green and blue from 0 to 255.
struct Picture {
  int width = 0;
  int height = 0;
  std::vector<std::array<int, 3>> pixels = {};

  bool operator==(const Picture&) const = default;
};

int NumberIn(const View& view, std::string_view xpath) {
  return static_cast<int>(ParseNumber(Must(view.Evaluate(xpath))));
}

std::array<int, 3> ColorOf(const Node& node) {
  return {std::stoi(node.child("red").text()),
          std::stoi(node.child("green").text()),
          std::stoi(node.child("blue").text())};
}

// Of the pixels, or of the runs, in the order of the file.
std::vector<std::array<int, 3>> ColorsOf(const View& view) {
  const Node palette = view.root().child("palette");
  std::vector<std::array<int, 3>> colors;
  for (const Node& item : Must(view.Select("/bitmap/image/*[index or red]"))) {
    std::vector<int> indexes;
    while (const Node index = item.child("index", indexes.size()))
      indexes.push_back(std::stoi(index.text()));
    const int count =
        item.child("count") ? std::stoi(item.child("count").text()) : 1;
    for (int i = 0; i < count; ++i)
      colors.push_back(
          ColorOf(indexes.empty()
                      ? item
                      : palette.child("color", indexes[i % indexes.size()])));
  }
  return colors;
}

Picture PictureOf(const View& view) {
  const int height = NumberIn(view, "//img-height");
  Picture picture = {NumberIn(view, "//img-width"), std::abs(height)};
  const std::vector<std::array<int, 3>> colors = ColorsOf(view);
  EXPECT_EQ(colors.size(), picture.width * picture.height);
  for (int row = 0; row < picture.height; ++row) {
    for (int x = 0; x < picture.width; ++x)
      picture.pixels.push_back(
          colors.at((height < 0 ? row : height - 1 - row) * picture.width + x));
  }
  return picture;
}

class Formats : public testing::Test {
 protected:
  // What a pipeline of Netpbm's programs makes of `bytes`.
  std::string Netpbm(const std::string& pipeline, const std::string& bytes) {
    setenv("INPUT", files_.Write("input", bytes).c_str(), 1);
    setenv("OUTPUT", files_.PathOf("output").c_str(), 1);
    EXPECT_EQ(
        std::system(Cat("(", pipeline, ") <\"$INPUT\" >\"$OUTPUT\"").c_str()),
        0)
        << pipeline;
    return Must(ReadWholeFile(files_.PathOf("output")));
  }

  Picture Decoded(const std::string& decoder, const std::string& bytes) {
    std::istringstream text(
        Netpbm(Cat(decoder, " -quiet | ppmtoppm | pamdepth -quiet -plain 255"),
               bytes));
    Picture picture;
    std::string word;
    text >> word >> picture.width >> picture.height >> word;
    for (std::array<int, 3> color = {};
         text >> color[0] >> color[1] >> color[2];)
      picture.pixels.push_back(color);
    return picture;
  }

  std::unique_ptr<View> Open(const std::string& bytes) {
    return Must(View::Open(files_.Write(Cat("file", opened_++), bytes)));
  }

  std::string Saved(View& view) {
    Must(view.Save(files_.PathOf("saved")));
    return Must(ReadWholeFile(files_.PathOf("saved")));
  }

  static Node One(const View& view, std::string_view xpath) {
    return Must(view.Select(xpath)).at(0);
  }

  ScratchDirectory files_;
  int opened_ = 0;
};

TEST_F(Formats, BitmapsHaveTheDecodersSizesAndColors) {
  for (const BmpRecipe& recipe : BmpVariants()) {
    SCOPED_TRACE(Cat("variant ", recipe.seed, ", ", recipe.bit_count, " bits"));
    const std::string bytes = MakeBmp(recipe);
    const std::unique_ptr<View> view = Open(bytes);
    EXPECT_EQ(Saved(*view), bytes);
    if (recipe.bit_count == 32 && !recipe.masks.empty())
      continue;  // Netpbm misreads those.
    Picture picture = PictureOf(*view);

    // The view has the bits of the file, which Netpbm scales.
    const std::vector<uint32_t> masks =
        recipe.masks.empty() && recipe.bit_count == 16
            ? std::vector<uint32_t>{31, 31, 31}
            : recipe.masks;
    for (std::array<int, 3>& color : picture.pixels) {
      for (size_t i = 0; i < masks.size(); ++i)
        color[i] = color[i] * 255 /
                   static_cast<int>(masks[i] >> std::countr_zero(masks[i]));
    }

    // It takes masks only from a V4 or V5 header, so it gets the same pixels
    // with one.
    BmpRecipe twin = recipe;
    if (!recipe.masks.empty()) twin.header_size = 124;
    EXPECT_EQ(picture, Decoded("bmptopnm", MakeBmp(twin)));
  }
}

TEST_F(Formats, MasksPickTheChannelsOfA32BitPixel) {
  const BmpRecipe recipe = {
      56, 32, 1, 1, 0, {0xFFC00000, 0x00000FF0, 0x003FF000, 0x0000000C}};
  EXPECT_EQ(
      XmlOf(
          One(*Open(BmpHeaders(recipe, 4) +
                    Little(700U << 22 | 600 << 12 | 200 << 4 | 2 << 2 | 3, 4)),
              "//pixel")),
      "<pixel><blue>600</blue><green>200</green><red>700</red><alpha>2</"
      "alpha></pixel>");
}

TEST_F(Formats, AnEditedPixelIsAllThatTheDecoderSeesChanged) {
  for (const BmpRecipe& recipe : {BmpRecipe{40, 24},
                                  {40, 32},
                                  {108, 16, 5, 3, 0, {0xF800, 0x07E0, 0x001F}},
                                  {40, 1},
                                  {12, 4},
                                  {124, 8}}) {
    const std::string bytes = MakeBmp(recipe);
    const std::unique_ptr<View> view = Open(bytes);
    Picture expected = Decoded("bmptopnm", bytes);
    std::array<int, 3>& color =
        expected.pixels[2 * 5 + 3];  // The bottom row is first.
    if (recipe.bit_count > 8) {
      Must(view->SetValue(One(*view, "//pixel[4]/green"),
                          recipe.bit_count == 16 ? "63" : "255"));
      color[1] = 255;
    } else {
      const int index = NumberIn(*view, "//pixel[4]/index") == 0 ? 1 : 0;
      Must(view->SetValue(One(*view, "//pixel[4]/index"), Cat(index)));
      color = ColorOf(view->root().child("palette").child("color", index));
    }
    const std::string saved = Saved(*view);
    EXPECT_EQ(Decoded("bmptopnm", saved), expected);
    EXPECT_EQ(std::inner_product(saved.begin(), saved.end(), bytes.begin(), 0,
                                 std::plus(), std::not_equal_to()),
              recipe.bit_count == 16 ? 2 : 1);
  }
}

TEST_F(Formats, RemovingAColumnAndAddingARowPadsTheRowsAnew) {
  for (const uint32_t bits : {1, 4, 8, 16, 24}) {
    const std::string bytes = MakeBmp({40, bits, 9, 3});
    const std::unique_ptr<View> view = Open(bytes);
    for (const Node& pixel :
         Must(view->Select("//pixel[position() mod 9 = 2]")))
      Must(view->Remove(pixel));
    for (const Node& pixel : Must(view->Select("//pixel[position() <= 8]")))
      Must(view->Append(view->root().child("image"), XmlOf(pixel)));
    Must(view->SetValue(One(*view, "//img-width"), "8"));
    EXPECT_THAT(view->Commit(),
                FailsWith("/bitmap/image: the definition has no room for"));
    Must(view->SetValue(One(*view, "//img-height"), "4"));

    const Picture old = Decoded("bmptopnm", bytes);
    Picture expected = {8, 4};
    for (const int row : {2, 0, 1, 2}) {
      for (const int x : {0, 2, 3, 4, 5, 6, 7, 8})
        expected.pixels.push_back(old.pixels[9 * row + x]);
    }
    const std::string saved = Saved(*view);
    EXPECT_EQ(Decoded("bmptopnm", saved), expected);
    EXPECT_EQ(NumberIn(*view, "//filesize"), saved.size());
    EXPECT_EQ(saved.substr(6, 4), "rsvd");
  }
}

TEST_F(Formats, ANewColorMovesThePixelsAndTheirOffset) {
  const std::string bytes = MakeBmp({40, 8, 6, 4, 5, {}, true});
  const std::unique_ptr<View> view = Open(bytes + "trailer");
  Must(view->InsertAfter(
      One(*view, "//color[last()]"),
      "<color><blue>1</blue><green>2</green><red>3</red></color>"));
  Must(view->SetValue(One(*view, "//color-num"), "6"));
  const std::string saved = Saved(*view);
  EXPECT_EQ(Decoded("bmptopnm", saved), Decoded("bmptopnm", bytes));
  EXPECT_EQ(saved.substr(54 + 4 * 5),
            Big(0x01020300, 4) + bytes.substr(54 + 4 * 5) + "trailer");
}

TEST_F(Formats, EveryCutIsAnErrorWithAnOffsetAndAPath) {
  for (const std::string& bytes :
       {MakeBmp({}), MakeBmp({40, 4, 6, 2, 3, {}, true}), MakeWav(), MakePng(),
        MakeExif(false)}) {
    const Options options = {Must(Registry().Find("", bytes))};
    for (size_t size = 0; size < bytes.size(); ++size) {
      const absl::Status status =
          View::Open(files_.Write("cut", bytes.substr(0, size)), options)
              .status();
      ASSERT_THAT(std::string(status.message()),
                  testing::ContainsRegex("cut: byte [0-9]+: /"))
          << size;
    }
  }
  EXPECT_THAT(
      View::Open(files_.Write(
          "huge", BmpHeaders({40, 24, 0x7FFFFFFF, 0x7FFFFFFF}, 0) + "rgb")),
      FailsWith("byte 54: /bitmap/image: "));
}

TEST_F(Formats, APixelOfAGigabyteIsFoundByArithmetic) {
  constexpr uint64_t kRowBytes = 18'919 * 3 + 3;
  const std::string path = files_.Write(
      "sparse.bmp", BmpHeaders({40, 24, 18'919, 18'919}, kRowBytes * 18'919));
  std::filesystem::resize_file(path, 54 + kRowBytes * 18'919);
  const std::unique_ptr<View> view = Must(View::Open(path));

  EXPECT_EQ(Must(view->Evaluate("count(//pixel)")), Cat(18'919 * 18'919));
  EXPECT_EQ(
      One(*view, "/bitmap/image/pixel[//img-width * 10000 + 8]/red").offset(),
      54 + 10'000 * kRowBytes + uint64_t{7} * 3 + 2);
  EXPECT_EQ(One(*view, "(//pixel)[last()]"),
            view->root().child("image").child("pixel", 18'919 * 18'919 - 1));
  EXPECT_EQ(Must(view->Evaluate("//pixel[300000000]/green")), "0");
  EXPECT_LT(view->usage().bytes_read, 1'000'000);

  Must(view->SetValue(One(*view, "//pixel[300000000]/green"), "77"));
  Must(view->Commit());
  EXPECT_EQ(Must(view->Evaluate("//pixel[300000000]")), "0770");
  EXPECT_EQ(view->usage().extents, 3);
}

TEST_F(Formats, WaveSizesFollowItsFramesAndTags) {
  const std::unique_ptr<View> view = Open(MakeWav());
  EXPECT_EQ(
      Must(view->Evaluate("concat(//sample-rate, ' ', //frame[3]/sample[2], ' "
                          "', //chunk[@id = 'INAM']/text)")),
      "8000 -300 Rain");
  Must(view->Remove(One(*view, "//frame[2]")));
  Must(view->SetValue(One(*view, "//text"), "Rainbow"));

  const std::string title = "INAM" + Little(7, 4) + "Rainbow" + Little(0, 1);
  EXPECT_EQ(Saved(*view), "RIFF" + Little(72, 4) + MakeWav().substr(8, 28) +
                              "LIST" + Little(20, 4) + "INFO" + title + "data" +
                              Little(8, 4) + Little(0xFFFF0001, 4) +
                              Little(0xFED4012C, 4));
}

TEST_F(Formats, PngChunksGetTheirLengthsAndCrcs) {
  const std::unique_ptr<View> view = Open(MakePng());
  Must(view->SetValue(One(*view, "//text"), "Moss"));
  Must(view->Commit());
  Must(view->SetValue(One(*view, "//keyword"), "Subject"));
  Must(view->InsertAfter(
      One(*view, "//chunk[2]"),
      "<chunk type='tEXt'><data><keyword>Place</keyword><text>a &amp; "
      "b</text></data></chunk>"));

  // Libpng would drop a text whose CRC is wrong.
  const std::string saved = Saved(*view);
  EXPECT_THAT(Netpbm("pngtopnm -text=/dev/fd/3 3>&1 >/dev/null", saved),
              testing::ContainsRegex("Subject +Moss\nPlace +a & b"));
  EXPECT_EQ(Decoded("pngtopnm", saved),
            (Picture{2, 1, {{16, 16, 16}, {32, 32, 32}}}));
  EXPECT_THAT(Must(BinaryFile::Open(files_.PathOf("saved")))->Verify(),
              Succeeds());

  Must(view->SetValue(One(*view, "//crc"), "1"));
  EXPECT_THAT(view->Commit(), FailsWith("/png/chunk[1]/crc: is computed"));
  const std::string damaged = absl::StrReplaceAll(saved, {{"Moss", "Mess"}});
  EXPECT_THAT(
      Must(BinaryFile::Open(files_.Write("damaged", damaged)))->Verify(),
      FailsWith("/png/chunk[2]/crc: the CRC is"));
}

TEST_F(Formats, ExifReadsInBothByteOrders) {
  for (const std::string& bytes :
       {MakeExif(false), MakeExif(true), MakeJpeg()}) {
    const std::unique_ptr<View> view = Open(bytes);
    EXPECT_EQ(
        Must(view->Evaluate("concat(//entry[@tag = 271], ' ', //entry[@tag = "
                            "274], ' ', //entry[@tag = 33434]//denominator)")),
        "Acme Optics 1 250");
    EXPECT_EQ(Saved(*view), bytes);
  }
  std::string circle = MakeExif(false);
  circle[46] = 8;
  EXPECT_THAT(View::Open(files_.Write("circle", circle)),
              FailsWith("lead in a circle"));
}

TEST_F(Formats, TiffsAndJpegsOfAnotherWriterAreReadAndEdited) {
  const std::string bitmap = MakeBmp({40, 24, 20, 10});
  const std::string tiff =
      Netpbm("bmptopnm -quiet | pamtotiff -quiet -truecolor", bitmap);
  EXPECT_EQ(Must(Open(tiff)->Evaluate(
                "concat(//entry[@tag = 256], 'x', //entry[@tag = 257], 'x', "
                "sum(//entry[@tag = 258]//value))")),
            "20x10x24");

  const std::string plain =
      Netpbm("bmptopnm -quiet | pnmtojpeg -quiet", bitmap);
  const std::unique_ptr<View> view =
      Open(plain.substr(0, 2) + MakeJpeg().substr(2, 98) + plain.substr(2));
  EXPECT_EQ(Must(view->Evaluate("concat(//width, 'x', //height)")), "20x10");
  Must(view->SetValue(One(*view, "//entry[@tag = 271]//value"), "Zenith"));
  EXPECT_THAT(Netpbm("jpegtopnm -dumpexif 2>&1 >/dev/null", Saved(*view)),
              HasSubstr("Zenith"));

  Must(view->Remove(One(*view, "//entry[@tag = 274]")));
  EXPECT_THAT(view->Commit(), FailsWith("has fields at stored offsets"));
  Must(view->Remove(One(*view, "//segment[.//exif]")));
  EXPECT_EQ(Saved(*view), plain);
}

}  // namespace
}  // namespace xylem::binview
