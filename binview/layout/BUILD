# Where the nodes of a view lie in its file: section 3.2 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "layout",
    srcs = [
        "backward_xpath.cc",
        "layout.cc",
        "layout_builder.cc",
        "open_snapshot.cc",
        "resolver.cc",
        "shape_search.cc",
    ],
    hdrs = [
        "arithmetic.h",
        "backward_xpath.h",
        "layout.h",
        "layout_builder.h",
        "open_snapshot.h",
        "resolver.h",
        "shape_search.h",
        "snapshot.h",
    ],
    deps = [
        "//binview:format",
        "//binview:options",
        "//binview/bytes",
        "//binview/language:definition",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:value",
    ],
)
