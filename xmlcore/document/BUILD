load("//tools/build:cc.bzl", "cc_library", "cc_test")

cc_library(
    name = "builder",
    srcs = [
        "document.cc",
        "document_builder.cc",
        "postings.cc",
        "postings.h",
    ],
    hdrs = [
        "document.h",
        "document_builder.h",
    ],
    visibility = ["//:project"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:large_array",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:node_set",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "document",
    hdrs = ["document.h"],
    visibility = ["//visibility:public"],
    deps = [":builder"],
)

cc_test(
    name = "document_test",
    size = "small",
    srcs = ["document_test.cc"],
    deps = [
        ":document",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/xpath:query",
    ],
)
