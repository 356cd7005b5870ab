# The definition language: section 2 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "compiler",
    srcs = ["compiler.cc"],
    hdrs = ["compiler.h"],
    cold = True,
    deps = [
        ":definition",
        ":grammar",
        ":pattern_checks",
        ":source_element",
        ":type_library",
        "//binview/bytes:codec",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "definition",
    hdrs = ["definition.h"],
    deps = [
        ":name_set",
        "//binview/bytes:codec",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "grammar",
    srcs = ["grammar.cc"],
    hdrs = ["grammar.h"],
    cold = True,
    deps = [
        ":source_element",
        ":type_library",
        "//binview/formats:builtin",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
    ],
)

cc_library(
    name = "name_set",
    hdrs = ["name_set.h"],
    deps = ["//xmlcore/tree:node"],
)

cc_library(
    name = "pattern_checks",
    srcs = ["pattern_checks.cc"],
    hdrs = ["pattern_checks.h"],
    cold = True,
    deps = [
        ":definition",
        "//binview/bytes:codec",
        "//third_party:absl",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
    ],
)

cc_library(
    name = "source_element",
    srcs = ["source_element.cc"],
    hdrs = ["source_element.h"],
    cold = True,
    deps = [
        "//binview/formats:builtin",
        "//third_party:absl",
        "//third_party:rapidxml",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
        "//xmlcore/reader",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "type_library",
    srcs = ["type_library.cc"],
    hdrs = ["type_library.h"],
    cold = True,
    deps = [
        "//binview/bytes:codec",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)
