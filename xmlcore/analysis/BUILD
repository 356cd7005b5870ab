load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "content",
    hdrs = ["content.h"],
)

cc_library(
    name = "projection",
    srcs = [
        "path_pattern.cc",
        "projection.cc",
    ],
    hdrs = [
        "path_pattern.h",
        "projection.h",
    ],
    deps = [
        ":content",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "path_automaton",
    srcs = ["path_automaton.cc"],
    hdrs = ["path_automaton.h"],
    deps = [
        ":projection",
        "//third_party:absl",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "stream_plan",
    srcs = [
        "clues.cc",
        "holding.cc",
        "places.cc",
        "places.h",
        "stream_plan.cc",
    ],
    hdrs = [
        "clues.h",
        "holding.h",
        "stream_plan.h",
    ],
    deps = [
        ":content",
        ":projection",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:planner",
    ],
)

cc_test(
    name = "path_automaton_test",
    size = "small",
    srcs = ["path_automaton_test.cc"],
    deps = [
        ":path_automaton",
        ":projection",
        "//third_party:gtest_main",
        "//xmlcore/document",
        "//xmlcore/testing:expectations",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "parts",
    srcs = ["parts.cc"],
    hdrs = ["parts.h"],
    deps = [
        ":path_automaton",
        ":projection",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:ast",
    ],
)
