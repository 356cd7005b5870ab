load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "value",
    srcs = ["value.cc"],
    hdrs = [
        "bindings.h",
        "value.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        "//xmlcore/base:characters",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "regex",
    srcs = [
        "character_set.cc",
        "character_set.h",
        "regex.cc",
        "regex_parser.cc",
        "regex_parser.h",
    ],
    hdrs = ["regex.h"],
    deps = [
        "//third_party:absl",
        "//third_party:re2",
        "//third_party:unistring",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "ast",
    srcs = [
        "ast.cc",
        "explain.cc",
        "functions.cc",
    ],
    hdrs = [
        "ast.h",
        "explain.h",
        "functions.h",
    ],
    deps = [
        ":value",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "parser",
    srcs = [
        "lexer.cc",
        "parser.cc",
    ],
    hdrs = [
        "lexer.h",
        "parser.h",
    ],
    deps = [
        ":ast",
        ":regex",
        ":value",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:limits",
        "//xmlcore/base:shell_word",
        "//xmlcore/base:status",
        "//xmlcore/tree:node_set",
    ],
)

cc_library(
    name = "planner",
    srcs = ["planner.cc"],
    hdrs = ["planner.h"],
    deps = [
        ":ast",
        ":value",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "evaluator",
    srcs = [
        "calls.cc",
        "columns.cc",
        "compare.cc",
        "evaluator.cc",
        "lifted.cc",
        "positions.cc",
        "range_best.h",
        "select.cc",
        "string_functions.cc",
        "string_functions.h",
    ],
    hdrs = [
        "compare.h",
        "evaluator.h",
        "position_carry.h",
    ],
    deps = [
        ":ast",
        ":regex",
        ":text_conditions",
        ":value",
        "//third_party:absl",
        "//third_party:unistring",
        "//xmlcore/base:arena",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/simd:kernels",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
    ],
)

cc_library(
    name = "query",
    srcs = ["query.cc"],
    hdrs = ["query.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":ast",
        ":evaluator",
        ":parser",
        ":planner",
        ":value",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/tree",
        "//xmlcore/tree:namespace_tree",
        "//xmlcore/tree:node_set",
    ],
)

cc_test(
    name = "differential_test",
    size = "small",
    srcs = ["differential_test.cc"],
    deps = [
        ":evaluator",
        ":parser",
        ":query",
        "//third_party:gtest_main",
        "//xmlcore/document",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:libxml2_oracle",
    ],
)

cc_test(
    name = "query_test",
    size = "small",
    srcs = [
        "query_test.cc",
        "regex_test.cc",
    ],
    tags = ["threads"],
    deps = [
        ":query",
        ":regex",
        ":value",
        "//third_party:gtest_main",
        "//xmlcore/base:characters",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/document",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/writer:tree_writer",
    ],
)

cc_test(
    name = "cost_test",
    size = "medium",
    srcs = ["cost_test.cc"],
    deps = [
        ":query",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "text_conditions",
    srcs = ["text_conditions.cc"],
    hdrs = ["text_conditions.h"],
    deps = [
        ":ast",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
    ],
)
