# Nodes and XPath on a layout: sections 3.3 and 4 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "query",
    srcs = [
        "node_table.cc",
        "path_scan.cc",
        "predicates.cc",
        "rewriting.cc",
        "view_tree.cc",
    ],
    hdrs = [
        "node_table.h",
        "path_scan.h",
        "predicates.h",
        "rewriting.h",
        "view_tree.h",
    ],
    deps = [
        "//binview:options",
        "//binview/bytes",
        "//binview/language:definition",
        "//binview/layout",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/tree",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:planner",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)
