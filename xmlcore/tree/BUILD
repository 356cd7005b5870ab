load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "node",
    srcs = [
        "name_table.cc",
        "node.cc",
    ],
    hdrs = [
        "name_table.h",
        "node.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:arena",
    ],
)

cc_library(
    name = "node_set",
    srcs = [
        "node_set.cc",
        "rows.cc",
    ],
    hdrs = [
        "node_set.h",
        "rows.h",
    ],
    deps = [":node"],
)

# Sibling steps are joins, and joins take steps, so these are one library.
cc_library(
    name = "axes",
    srcs = [
        "axis_join.cc",
        "tree.cc",
    ],
    hdrs = [
        "axis_join.h",
        "axis_walker.h",
        "tree.h",
    ],
    deps = [
        ":node",
        ":node_set",
        "//third_party:absl",
        "//xmlcore/base:arena",
    ],
)

cc_library(
    name = "tree",
    hdrs = ["tree.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":axes",
        ":node",
        "//third_party:absl",
        "//xmlcore/base:arena",
    ],
)

cc_library(
    name = "id_index",
    srcs = ["id_index.cc"],
    hdrs = ["id_index.h"],
    deps = [
        ":tree",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:characters",
    ],
)

cc_library(
    name = "namespace_tree",
    srcs = ["namespace_tree.cc"],
    hdrs = ["namespace_tree.h"],
    deps = [
        ":node_set",
        ":tree",
        "//third_party:absl",
    ],
)

cc_library(
    name = "path_summary",
    srcs = ["path_summary.cc"],
    hdrs = ["path_summary.h"],
    deps = [
        ":node",
        "//third_party:absl",
    ],
)

cc_test(
    name = "axis_join_test",
    size = "small",
    srcs = ["axis_join_test.cc"],
    deps = [
        ":axes",
        ":namespace_tree",
        ":node_set",
        "//third_party:gtest_main",
        "//xmlcore/document",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:generators",
    ],
)
