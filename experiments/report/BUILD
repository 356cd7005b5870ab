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
    cold = True,
    deps = [
        "//experiments/harness:process",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "saved_run",
    srcs = ["saved_run.cc"],
    hdrs = ["saved_run.h"],
    cold = True,
    deps = [
        "//experiments/harness:json",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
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
        "papers.h",
        "report.cc",
        "section.cc",
        "section.h",
    ],
    hdrs = ["report.h"],
    cold = True,
    deps = [
        ":plot",
        ":saved_run",
        "//experiments/harness:json",
        "//experiments/harness:results",
        "//experiments/harness:verdict",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
    ],
)

cc_binary(
    name = "report",
    srcs = ["report_main.cc"],
    cold = True,
    deps = [
        ":writer",
        "//xmlcore/base:status",
        "//xmlcore/io:working_directory",
    ],
)

cc_library(
    name = "recorder",
    srcs = [
        "grid.cc",
        "grid.h",
        "markdown.cc",
        "markdown.h",
        "marker.cc",
        "marker.h",
        "record.cc",
        "regions.cc",
        "regions.h",
    ],
    hdrs = ["record.h"],
    cold = True,
    deps = [
        ":plot",
        ":saved_run",
        "//experiments/harness:results",
        "//experiments/harness:verdict",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
    ],
)

cc_binary(
    name = "record",
    srcs = ["record_main.cc"],
    cold = True,
    visibility = [
        "//experiments:__subpackages__",
        "//tools/docs:__pkg__",
    ],
    deps = [
        ":recorder",
        "//xmlcore/base:status",
    ],
)

cc_test(
    name = "report_test",
    size = "small",
    srcs = [
        "palette_test.cc",
        "record_test.cc",
        "report_test.cc",
    ],
    deps = [
        ":plot",
        ":recorder",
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
