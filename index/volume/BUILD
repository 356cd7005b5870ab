# Format 2: its bytes, and finding one's way in them.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//index:__subpackages__"])

cc_library(
    name = "volume",
    srcs = [
        "catalog.cc",
        "document_table.cc",
        "node_page.cc",
        "page_directory.cc",
        "symbol_table.cc",
        "value_list.cc",
        "value_reader.cc",
        "volume.cc",
    ],
    hdrs = [
        "catalog.h",
        "document_table.h",
        "node_page.h",
        "page_directory.h",
        "symbol_table.h",
        "value_list.h",
        "value_reader.h",
        "volume.h",
    ],
    deps = [
        "//index:b_plus_tree",
        "//index:psp",
        "//index:text_lookups",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:bytes",
        "//xmlcore/base:large_array",
        "//xmlcore/base:status",
        "//xmlcore/io:read_log",
        "//xmlcore/simd:kernels",
        "//xmlcore/store:blocks",
        "//xmlcore/store:nested_strings",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/tree:path_summary",
    ],
)
