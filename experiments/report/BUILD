load("//tools/build:cc.bzl", "cc_binary", "cc_library", "cc_test")

cc_library(
    name = "writer",
    srcs = [
        "page.cc",
        "page.h",
        "plot.cc",
        "plot.h",
        "report.cc",
    ],
    hdrs = ["report.h"],
    deps = [
        ":claims",
        ":csv",
        ":html",
        ":palette",
        "//experiments/harness:process",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
    ],
)

cc_binary(
    name = "report",
    srcs = ["report_main.cc"],
    deps = [
        ":writer",
        "//xmlcore/base:status",
        "//xmlcore/io:working_directory",
    ],
)

cc_test(
    name = "report_test",
    size = "small",
    srcs = ["report_test.cc"],
    deps = [
        ":writer",
        "//experiments/harness:results",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "claims",
    srcs = ["claims.cc"],
    hdrs = ["claims.h"],
    deps = [
        ":html",
        "//experiments/harness:results",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "csv",
    srcs = ["csv.cc"],
    hdrs = ["csv.h"],
    deps = [
        "//experiments/harness:results",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "html",
    hdrs = ["html.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "palette",
    srcs = ["palette.cc"],
    hdrs = ["palette.h"],
)

cc_test(
    name = "palette_test",
    size = "small",
    srcs = ["palette_test.cc"],
    deps = [
        ":palette",
        "//third_party:gtest_main",
    ],
)
