# Where the nodes of a view lie in its file: section 3.2 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "arithmetic",
    hdrs = ["arithmetic.h"],
    deps = ["//xmlcore/xpath:ast"],
)

cc_library(
    name = "backward_xpath",
    srcs = ["backward_xpath.cc"],
    hdrs = ["backward_xpath.h"],
    deps = [
        ":arithmetic",
        ":layout",
        ":layout_builder",
        ":shape_search",
        "//binview/bytes:codec",
        "//binview/bytes:field_reader",
        "//binview/language:definition",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "layout",
    srcs = ["layout.cc"],
    hdrs = ["layout.h"],
    deps = [
        "//binview/bytes:codec",
        "//binview/language:name_set",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "layout_builder",
    srcs = ["layout_builder.cc"],
    hdrs = ["layout_builder.h"],
    deps = [
        ":layout",
        ":shape_search",
        "//binview/bytes:codec",
        "//binview/language:definition",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "open_snapshot",
    srcs = ["open_snapshot.cc"],
    hdrs = ["open_snapshot.h"],
    deps = [
        ":resolver",
        ":snapshot",
        "//binview:format",
        "//binview:options",
        "//binview/bytes:virtual_stream",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
    ],
)

cc_library(
    name = "resolver",
    srcs = ["resolver.cc"],
    hdrs = ["resolver.h"],
    deps = [
        ":backward_xpath",
        ":layout",
        ":layout_builder",
        ":shape_search",
        ":snapshot",
        "//binview/bytes:codec",
        "//binview/bytes:field_reader",
        "//binview/bytes:virtual_stream",
        "//binview/language:definition",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "shape_search",
    srcs = ["shape_search.cc"],
    hdrs = ["shape_search.h"],
    deps = [
        ":layout",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "snapshot",
    hdrs = ["snapshot.h"],
    deps = ["//binview/bytes:virtual_stream"],
)
