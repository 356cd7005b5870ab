load("//tools/build:cc.bzl", "cc_library", "cc_test")

cc_library(
    name = "rapidxml_tree",
    srcs = ["rapidxml_tree.cc"],
    hdrs = ["rapidxml_tree.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//third_party:absl",
        "//third_party:rapidxml",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/tree",
        "//xmlcore/tree:id_index",
    ],
)

cc_test(
    name = "rapidxml_tree_test",
    size = "small",
    srcs = ["rapidxml_tree_test.cc"],
    deps = [
        ":rapidxml_tree",
        "//third_party:gtest_main",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:same_answers",
    ],
)
