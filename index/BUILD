load("//tools/build:cc.bzl", "cc_library")
load("//xmlcore/testing:store_tests.bzl", "store_tests")

package(default_visibility = [":__subpackages__"])

# The public interface.

cc_library(
    name = "builder",
    srcs = ["builder.cc"],
    hdrs = ["builder.h"],
    cold = True,
    visibility = ["//visibility:public"],
    deps = [
        ":options",
        ":psp_builder",
        "//index/writer",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/reader",
    ],
)

cc_library(
    name = "index_store",
    srcs = ["index_store.cc"],
    hdrs = ["index_store.h"],
    cold = True,
    visibility = ["//visibility:public"],
    deps = [
        ":entry_store",
        ":formats",
        ":options",
        "//index/query:shelf_store",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source:store",
        "//xmlcore/store:store_file",
        "//xmlcore/tree",
    ],
)

cc_library(
    name = "options",
    hdrs = ["options.h"],
    visibility = ["//visibility:public"],
    deps = ["//xmlcore/io:input"],
)

# What the two formats share.

cc_library(
    name = "interfaces",
    hdrs = [
        "builder.h",
        "index_store.h",
    ],
    deps = [
        ":options",
        "//third_party:absl",
        "//xmlcore/reader",
        "//xmlcore/source:store",
        "//xmlcore/tree",
    ],
)

cc_library(
    name = "formats",
    hdrs = ["formats.h"],
    deps = ["//xmlcore/store:store_file"],
)

cc_library(
    name = "descriptions",
    srcs = ["descriptions.cc"],
    hdrs = ["descriptions.h"],
    cold = True,
    deps = [
        ":b_plus_tree",
        ":interfaces",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/store:shredder",
        "//xmlcore/tree:path_summary",
    ],
)

# Format 1.

cc_library(
    name = "psp_builder",
    srcs = ["psp_builder.cc"],
    hdrs = ["psp_builder.h"],
    deps = [
        ":entry_sorter",
        ":formats",
        ":interfaces",
        ":layout",
        ":node_table",
        ":options",
        ":phrase_key",
        ":psp",
        ":tree_loader",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/reader",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/store:value_columns",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "entry_store",
    srcs = ["entry_store.cc"],
    hdrs = ["entry_store.h"],
    deps = [
        ":descriptions",
        ":index_tree",
        ":interfaces",
        ":layout",
        ":open_index",
        ":options",
        ":search_memo",
        ":tree_search",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/reader",
        "//xmlcore/source",
        "//xmlcore/source:reader_source",
        "//xmlcore/source:store",
        "//xmlcore/source:tree_reader",
        "//xmlcore/store:store_file",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:query",
    ],
)

# From Shimizu and Yoshikawa's paper.

cc_library(
    name = "psp",
    srcs = ["psp.cc"],
    hdrs = ["psp.h"],
    deps = [
        "//xmlcore/base:bytes",
        "//xmlcore/store:shredder",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "phrase_key",
    srcs = ["phrase_key.cc"],
    hdrs = ["phrase_key.h"],
    deps = [
        ":b_plus_tree",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
    ],
)

cc_library(
    name = "tree_loader",
    srcs = ["tree_loader.cc"],
    hdrs = ["tree_loader.h"],
    deps = [
        ":b_plus_tree",
        ":entry_sorter",
        ":layout",
        ":options",
        ":phrase_key",
        ":psp",
        ":vocabulary_writer",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "b_plus_tree",
    srcs = ["b_plus_tree.cc"],
    hdrs = ["b_plus_tree.h"],
    deps = [
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/store:blocks",
        "//xmlcore/store:store_file",
    ],
)

cc_library(
    name = "tree_search",
    srcs = ["tree_search.cc"],
    hdrs = ["tree_search.h"],
    deps = [
        ":b_plus_tree",
        ":open_index",
        ":options",
        ":psp",
        ":text_lookups",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/tree:path_summary",
    ],
)

# Ours: the file, and building it in bounded memory.

cc_library(
    name = "layout",
    srcs = ["layout.cc"],
    hdrs = ["layout.h"],
    deps = [
        ":b_plus_tree",
        ":options",
        ":psp",
        "//xmlcore/base:bytes",
        "//xmlcore/store:guide",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "node_table",
    srcs = ["node_table.cc"],
    hdrs = ["node_table.h"],
    deps = [
        "//xmlcore/base:bytes",
        "//xmlcore/store:blocks",
        "//xmlcore/store:store_file",
        "//xmlcore/store:value_columns",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "open_index",
    srcs = ["open_index.cc"],
    hdrs = ["open_index.h"],
    deps = [
        ":b_plus_tree",
        ":layout",
        ":node_table",
        ":options",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/store:blocks",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/store:value_columns",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "entry_sorter",
    srcs = ["entry_sorter.cc"],
    hdrs = ["entry_sorter.h"],
    deps = [
        ":b_plus_tree",
        ":options",
        ":phrase_key",
        ":spool",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:bytes",
        "//xmlcore/base:large_array",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "vocabulary_writer",
    srcs = ["vocabulary_writer.cc"],
    hdrs = ["vocabulary_writer.h"],
    deps = [
        ":spool",
        "//third_party:absl",
        "//xmlcore/store:store_file",
    ],
)

cc_library(
    name = "spool",
    srcs = ["spool.cc"],
    hdrs = ["spool.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:random_access_file",
    ],
)

# Ours: all of XPath.

cc_library(
    name = "index_tree",
    srcs = ["index_tree.cc"],
    hdrs = ["index_tree.h"],
    deps = [
        ":layout",
        ":node_table",
        ":open_index",
        ":search_memo",
        ":tree_search",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/store:shredder",
        "//xmlcore/tree",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "text_lookups",
    srcs = ["text_lookups.cc"],
    hdrs = ["text_lookups.h"],
    deps = [
        ":b_plus_tree",
        ":phrase_key",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/simd:kernels",
        "//xmlcore/store:blocks",
        "//xmlcore/tree",
    ],
)

cc_library(
    name = "search_memo",
    srcs = ["search_memo.cc"],
    hdrs = ["search_memo.h"],
    deps = [
        ":open_index",
        ":options",
        ":tree_search",
        "//xmlcore/base:bytes",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
    ],
)

# The tests and the fuzzer.

store_tests(
    name = "tests",
    srcs = [
        "b_plus_tree_test.cc",
        "same_answers_test.cc",
        "volume_test.cc",
    ],
    fuzz_deps = [
        ":builder",
        ":index_store",
        ":formats",
        "//xmlcore/fuzz:forged_store",
    ],
    threaded_srcs = [
        "collection_test.cc",
        "index_test.cc",
    ],
    deps = [
        ":b_plus_tree",
        ":builder",
        ":index_store",
        ":open_index",
        ":options",
        ":psp",
        "//index/volume",
        "//index/writer:update",
        "//xmlcore/base:characters",
        "//xmlcore/document",
        "//xmlcore/io:file_stamp",
        "//xmlcore/source:collection",
        "//xmlcore/store:blocks",
        "//xmlcore/store:store_file",
        "//xmlcore/technique:store_builder",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:tree_writer",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    cold = True,
    visibility = ["//techniques:__pkg__"],
    deps = [
        ":builder",
        ":index_store",
        ":options",
        "//index/writer:update",
        "//xmlcore/base:status",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
        "//xmlcore/technique:store_builder",
    ],
)
