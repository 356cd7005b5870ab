load("//tools/build:cc.bzl", "cc_library", "cc_test")

cc_library(
    name = "workload",
    srcs = [
        "table.cc",
        "table.h",
        "text_lines.cc",
        "text_lines.h",
        "workload.cc",
    ],
    hdrs = ["workload.h"],
    cold = True,
    visibility = ["//visibility:public"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:position",
        "//xmlcore/io:transcode",
        "//xmlcore/xpath:query",
    ],
)

cc_test(
    name = "workload_test",
    size = "small",
    srcs = ["workload_test.cc"],
    deps = [
        ":workload",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "binding",
    srcs = ["binding.cc"],
    hdrs = ["binding.h"],
    cold = True,
    visibility = ["//:project"],
    deps = [
        ":workload",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:status",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source",
        "//xmlcore/source:namespace_hint",
        "//xmlcore/source:xml_source",
        "//xmlcore/store:guide",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)
