load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "json",
    srcs = ["json.cc"],
    hdrs = ["json.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/io:output",
    ],
)

cc_library(
    name = "xml_writer",
    srcs = ["xml_writer.cc"],
    hdrs = ["xml_writer.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/simd:kernels",
    ],
)

cc_library(
    name = "tree_writer",
    srcs = ["tree_writer.cc"],
    hdrs = ["tree_writer.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":xml_writer",
        "//xmlcore/document",
        "//xmlcore/io:output",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
    ],
)

cc_test(
    name = "tree_writer_test",
    size = "small",
    srcs = ["tree_writer_test.cc"],
    deps = [
        ":json",
        ":tree_writer",
        "//third_party:gtest_main",
        "//xmlcore/document",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:transcript",
    ],
)

cc_library(
    name = "event_writer",
    srcs = ["event_writer.cc"],
    hdrs = ["event_writer.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":xml_writer",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/tree:node",
    ],
)
