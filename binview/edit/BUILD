# Updates and commits: sections 3.4 to 3.6 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "alternative_match",
    srcs = ["alternative_match.cc"],
    hdrs = ["alternative_match.h"],
    deps = [
        ":edits",
        "//binview/bytes:codec",
        "//binview/language:definition",
        "//third_party:absl",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "bit_writer",
    srcs = ["bit_writer.cc"],
    hdrs = ["bit_writer.h"],
    deps = [
        "//binview/bytes:codec",
        "//binview/bytes:field_reader",
        "//binview/bytes:virtual_stream",
        "//binview/language:definition",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "commit",
    srcs = ["commit.cc"],
    hdrs = ["commit.h"],
    deps = [
        ":computed_fields",
        ":edits",
        ":encoder",
        ":patches",
        "//binview/bytes:codec",
        "//binview/bytes:virtual_stream",
        "//binview/language:definition",
        "//binview/layout",
        "//binview/layout:resolver",
        "//binview/layout:shape_search",
        "//binview/layout:snapshot",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "computed_fields",
    srcs = ["computed_fields.cc"],
    hdrs = ["computed_fields.h"],
    deps = [
        ":patches",
        "//binview:options",
        "//binview/bytes:codec",
        "//binview/bytes:virtual_stream",
        "//binview/language:definition",
        "//binview/layout",
        "//binview/layout:shape_search",
        "//binview/layout:snapshot",
        "//binview/query:view_tree",
        "//third_party:absl",
        "//third_party:deflate",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "edited_tree",
    srcs = ["edited_tree.cc"],
    hdrs = ["edited_tree.h"],
    deps = [
        ":edits",
        "//binview/layout",
        "//third_party:absl",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "edits",
    srcs = ["edits.cc"],
    hdrs = ["edits.h"],
    deps = [
        "//binview:options",
        "//binview/layout",
        "//binview/layout:shape_search",
        "//binview/query:view_tree",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "encoder",
    srcs = ["encoder.cc"],
    hdrs = ["encoder.h"],
    deps = [
        ":alternative_match",
        ":bit_writer",
        ":edits",
        ":kept_padding",
        ":patches",
        "//binview/bytes:codec",
        "//binview/bytes:field_reader",
        "//binview/bytes:virtual_stream",
        "//binview/language:definition",
        "//binview/layout",
        "//binview/layout:backward_xpath",
        "//binview/layout:layout_builder",
        "//binview/layout:snapshot",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "kept_padding",
    srcs = ["kept_padding.cc"],
    hdrs = ["kept_padding.h"],
    deps = [
        ":edits",
        "//binview/layout",
    ],
)

cc_library(
    name = "patches",
    srcs = ["patches.cc"],
    hdrs = ["patches.h"],
    deps = [
        "//binview/bytes:codec",
        "//binview/bytes:field_reader",
        "//binview/bytes:virtual_stream",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)
