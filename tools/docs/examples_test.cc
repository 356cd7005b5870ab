#include "tools/docs/examples.h"

#include <unistd.h>

#include <cstdlib>
#include <filesystem>

#include "gtest/gtest.h"
#include "xmlcore/io/output.h"
#include "xmlcore/source/result_printer.h"
#include "xmlcore/testing/files.h"

namespace xylem {
namespace {

// As docs/library.md gives it.
constexpr const char* kShop =
    R"(<shop><item id="1"><name>green tea</name></item><item id="2"><name>pot</name></item></shop>)";

TEST(Docs, EachExamplePrintsWhatItSays) {
  ASSERT_FALSE(Examples().empty());
  for (const Example& example : Examples()) {
    SCOPED_TRACE(example.place);
    const ScratchDirectory files;
    std::filesystem::current_path(
        std::filesystem::path(files.Write("shop.xml", kShop)).parent_path());
    ASSERT_EQ(
        std::system(
            "ppmmake -quiet red 4 3 | ppmtobmp -quiet -bpp 24 >photo.bmp"),
        0);

    testing::internal::CaptureStdout();
    Output output = Output::ToDescriptor(STDOUT_FILENO, "standard output");
    ResultPrinter printer(output, ResultPrinter::Format::kText);
    absl::Status status = example.run(printer);
    status.Update(output.Flush());
    EXPECT_EQ(testing::internal::GetCapturedStdout(), example.printed);
    EXPECT_EQ(status, absl::OkStatus());
  }
}

}  // namespace
}  // namespace xylem
