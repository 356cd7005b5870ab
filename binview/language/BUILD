# The definition language: section 2 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "language",
    srcs = [
        "compiler.cc",
        "grammar.cc",
        "pattern_checks.cc",
        "source_element.cc",
        "type_library.cc",
    ],
    hdrs = [
        "compiler.h",
        "grammar.h",
        "pattern_checks.h",
        "source_element.h",
        "type_library.h",
    ],
    cold = True,
    deps = [
        ":definition",
        "//binview/bytes",
        "//binview/formats:builtin",
        "//third_party:absl",
        "//third_party:rapidxml",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
        "//xmlcore/reader",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "definition",
    hdrs = [
        "definition.h",
        "name_set.h",
    ],
    deps = [
        "//binview/bytes",
        "//xmlcore/tree:node",
    ],
)
