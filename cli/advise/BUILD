load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = [
    "//cli:__pkg__",
    "//experiments/compare:__pkg__",
])

cc_library(
    name = "advice",
    srcs = ["advice.cc"],
    hdrs = ["advice.h"],
    deps = [
        ":costs",
        ":specimen",
        ":techniques",
        "//cli:shell_word",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "costs",
    srcs = ["costs.cc"],
    hdrs = ["costs.h"],
    deps = [
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "sample",
    srcs = ["sample.cc"],
    hdrs = ["sample.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_walk",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/workload",
        "//xmlcore/writer:event_writer",
        "//xmlcore/writer:xml_writer",
    ],
)

cc_library(
    name = "specimen",
    srcs = ["specimen.cc"],
    hdrs = ["specimen.h"],
    deps = [
        ":sample",
        "//cli:open_input",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:gzip_block",
        "//xmlcore/io:output",
        "//xmlcore/io:temporary_directory",
        "//xmlcore/io:zstd_block",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/writer:event_writer",
    ],
)

cc_library(
    name = "techniques",
    srcs = ["techniques.cc"],
    hdrs = ["techniques.h"],
)

cc_library(
    name = "trial",
    srcs = ["trial.cc"],
    hdrs = ["trial.h"],
    deps = [
        "//third_party:absl",
        "//third_party:xxhash",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "trials",
    srcs = ["trials.cc"],
    hdrs = ["trials.h"],
    deps = [
        ":costs",
        ":techniques",
        ":trial",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:footprint",
        "//xmlcore/workload",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_test(
    name = "advice_test",
    size = "small",
    srcs = ["advice_test.cc"],
    deps = [
        ":advice",
        ":techniques",
        "//third_party:gtest_main",
    ],
)

cc_test(
    name = "costs_test",
    size = "small",
    srcs = ["costs_test.cc"],
    deps = [
        ":costs",
        "//third_party:gtest_main",
    ],
)

cc_test(
    name = "sample_test",
    size = "small",
    srcs = ["sample_test.cc"],
    deps = [
        ":sample",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/workload",
        "//xmlcore/xpath:query",
    ],
)
