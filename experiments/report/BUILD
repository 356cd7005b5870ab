load("//tools/build:cc.bzl", "cc_binary", "cc_library", "cc_test")

cc_library(
    name = "plot",
    srcs = [
        "palette.cc",
        "plot.cc",
    ],
    hdrs = [
        "palette.h",
        "plot.h",
    ],
    deps = [
        "//experiments/harness:process",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "writer",
    srcs = [
        "claims.cc",
        "claims.h",
        "csv.cc",
        "csv.h",
        "html.h",
        "page.cc",
        "page.h",
        "report.cc",
    ],
    hdrs = ["report.h"],
    deps = [
        ":plot",
        "//experiments/harness:json",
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
    srcs = [
        "palette_test.cc",
        "report_test.cc",
    ],
    deps = [
        ":plot",
        ":writer",
        "//experiments/harness:json",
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
