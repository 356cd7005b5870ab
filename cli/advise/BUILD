# What `xylem advise` does: it samples a document, and times the command on each
# store of it.

load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//cli/commands:__pkg__"])

cc_library(
    name = "advise",
    srcs = [
        "advice.cc",
        "trial.cc",
        "trials.cc",
    ],
    hdrs = [
        "advice.h",
        "trial.h",
        "trials.h",
    ],
    cold = True,
    deps = [
        ":specimen",
        "//techniques",
        "//techniques:costs",
        "//techniques:setup",
        "//third_party:absl",
        "//third_party:xxhash",
        "//xmlcore/base:characters",
        "//xmlcore/base:rounded",
        "//xmlcore/base:shell_word",
        "//xmlcore/base:status",
        "//xmlcore/io:footprint",
        "//xmlcore/workload",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "specimen",
    srcs = [
        "sample.cc",
        "specimen.cc",
    ],
    hdrs = [
        "sample.h",
        "specimen.h",
    ],
    deps = [
        "//cli/input",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:gzip_block",
        "//xmlcore/io:output",
        "//xmlcore/io:temporary_directory",
        "//xmlcore/io:zstd_block",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_walk",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:event_writer",
        "//xmlcore/writer:xml_writer",
    ],
)

cc_test(
    name = "advise_test",
    size = "small",
    srcs = [
        "advice_test.cc",
        "sample_test.cc",
    ],
    deps = [
        ":advise",
        ":specimen",
        "//techniques",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/xpath:query",
    ],
)
