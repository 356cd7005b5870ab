load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "store_file",
    srcs = ["store_file.cc"],
    hdrs = ["store_file.h"],
    deps = [
        ":checksum",
        "//third_party:absl",
        "//third_party:xxhash",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:descriptor",
        "//xmlcore/io:locked_file",
        "//xmlcore/io:output",
    ],
)

cc_test(
    name = "store_file_test",
    size = "small",
    srcs = ["store_file_test.cc"],
    data = glob(["testdata/*"]),
    deps = [
        ":store_file",
        "//third_party:gtest_main",
        "//xmlcore/io:input",
        "//xmlcore/io:locked_file",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "checksum",
    hdrs = ["checksum.h"],
    deps = ["//third_party:xxhash"],
)

cc_library(
    name = "fresh_prefix",
    srcs = ["fresh_prefix.cc"],
    hdrs = ["fresh_prefix.h"],
    deps = [
        ":guide",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "guide",
    srcs = ["guide.cc"],
    hdrs = ["guide.h"],
    deps = [
        "//xmlcore/base:arena",
        "//xmlcore/base:bytes",
        "//xmlcore/reader",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "path_table",
    srcs = ["path_table.cc"],
    hdrs = ["path_table.h"],
    deps = [
        "//xmlcore/analysis:parts",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "path_walk",
    srcs = ["path_walk.cc"],
    hdrs = ["path_walk.h"],
    deps = [
        ":guide",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "part_list",
    hdrs = ["part_list.h"],
    deps = [
        ":path_walk",
        "//xmlcore/analysis:parts",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "blocks",
    hdrs = ["blocks.h"],
    deps = [
        ":store_file",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "shredder",
    srcs = ["shredder.cc"],
    hdrs = ["shredder.h"],
    deps = [
        ":blocks",
        ":guide",
        ":nested_strings",
        ":value_columns",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:bytes",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "value_columns",
    srcs = [
        "block_inflater.cc",
        "value_columns.cc",
        "value_joiner.cc",
    ],
    hdrs = [
        "block_inflater.h",
        "value_columns.h",
        "value_joiner.h",
    ],
    deps = [
        ":blocks",
        ":store_file",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:bytes",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/io:zstd_block",
        "//xmlcore/tree:path_summary",
    ],
)

cc_test(
    name = "value_columns_test",
    size = "small",
    srcs = ["value_columns_test.cc"],
    tags = ["threads"],
    deps = [
        ":value_columns",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "nested_strings",
    hdrs = ["nested_strings.h"],
    deps = [
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
    ],
)
