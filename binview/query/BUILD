# Nodes and XPath on a layout: sections 3.3 and 4 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "node_table",
    srcs = ["node_table.cc"],
    hdrs = ["node_table.h"],
    deps = [
        "//binview/bytes:field_reader",
        "//binview/language:definition",
        "//binview/layout",
        "//third_party:absl",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "path_scan",
    srcs = ["path_scan.cc"],
    hdrs = ["path_scan.h"],
    deps = [
        ":predicates",
        ":view_tree",
        "//binview/layout",
        "//binview/layout:shape_search",
        "//binview/layout:snapshot",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
    ],
)

cc_library(
    name = "predicates",
    srcs = ["predicates.cc"],
    hdrs = ["predicates.h"],
    deps = [
        ":view_tree",
        "//binview/bytes:codec",
        "//binview/layout",
        "//binview/layout:arithmetic",
        "//binview/layout:shape_search",
        "//third_party:absl",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:planner",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "rewriting",
    srcs = ["rewriting.cc"],
    hdrs = ["rewriting.h"],
    deps = [
        ":path_scan",
        ":predicates",
        ":view_tree",
        "//binview:options",
        "//binview/language:definition",
        "//binview/layout",
        "//binview/layout:snapshot",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "view_tree",
    srcs = ["view_tree.cc"],
    hdrs = ["view_tree.h"],
    deps = [
        ":node_table",
        "//binview:options",
        "//binview/bytes:field_reader",
        "//binview/language:definition",
        "//binview/layout",
        "//binview/layout:shape_search",
        "//binview/layout:snapshot",
        "//third_party:absl",
        "//xmlcore/tree",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
    ],
)
