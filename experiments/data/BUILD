load("//tools/build:cc.bzl", "cc_binary", "cc_library", "cc_test")

package(default_visibility = ["//experiments:__subpackages__"])

cc_library(
    name = "xmark",
    srcs = [
        "quota.h",
        "xmark.cc",
        "xmark_dtd.cc",
        "xmark_sections.h",
    ],
    hdrs = ["xmark.h"],
    deps = [
        ":vocabulary",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/writer:xml_writer",
    ],
)

cc_binary(
    name = "generate_xmark",
    srcs = ["xmark_main.cc"],
    visibility = ["//:project"],
    deps = [
        ":xmark",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/flags",
    ],
)

cc_library(
    name = "datasets",
    srcs = ["datasets.cc"],
    hdrs = ["datasets.h"],
    cold = True,
    deps = [
        ":xmark",
        "//third_party:absl",
        "//third_party:xxhash",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "originals",
    srcs = ["originals.cc"],
    hdrs = ["originals.h"],
    cold = True,
    deps = [
        ":datasets",
        "//experiments/harness:process",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
    ],
)

cc_test(
    name = "xmark_test",
    size = "medium",
    srcs = [
        "originals_test.cc",
        "xmark_test.cc",
    ],
    deps = [
        ":originals",
        ":xmark",
        "//experiments/harness:process",
        "//third_party:gtest_main",
        "//third_party:libxml2",
        "//third_party:xxhash",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "inex",
    srcs = ["inex.cc"],
    hdrs = ["inex.h"],
    deps = [
        ":datasets",
        ":vocabulary",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
    ],
)

cc_test(
    name = "inex_test",
    size = "small",
    srcs = ["inex_test.cc"],
    deps = [
        ":inex",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:output",
        "//xmlcore/testing:expectations",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "vocabulary",
    srcs = ["vocabulary.cc"],
    hdrs = ["vocabulary.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:random",
    ],
)
