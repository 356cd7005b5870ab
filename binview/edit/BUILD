# Updates and commits: sections 3.4 to 3.6 of the paper.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "edit",
    srcs = [
        "alternative_match.cc",
        "bit_writer.cc",
        "commit.cc",
        "computed_fields.cc",
        "edited_tree.cc",
        "edits.cc",
        "encoder.cc",
        "kept_padding.cc",
        "patches.cc",
    ],
    hdrs = [
        "alternative_match.h",
        "bit_writer.h",
        "commit.h",
        "computed_fields.h",
        "edited_tree.h",
        "edits.h",
        "encoder.h",
        "kept_padding.h",
        "patches.h",
    ],
    deps = [
        "//binview:options",
        "//binview/bytes",
        "//binview/language:definition",
        "//binview/layout",
        "//binview/query",
        "//third_party:absl",
        "//third_party:deflate",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)
