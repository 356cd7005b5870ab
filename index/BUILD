load("//tools/build:cc.bzl", "cc_library", "cc_test")
load("//xmlcore/fuzz:fuzzer.bzl", "xylem_fuzzer")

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
    name = "builder",
    srcs = ["builder.cc"],
    hdrs = ["builder.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":b_plus_tree",
        ":entry_sorter",
        ":layout",
        ":node_table",
        ":options",
        ":phrase_key",
        ":psp",
        ":spool",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/store:value_columns",
        "//xmlcore/tree:node",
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

xylem_fuzzer(
    name = "fuzz",
    deps = [
        ":builder",
        ":index_store",
        ":layout",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/fuzz:forged_store",
        "//xmlcore/reader:reader_factory",
    ],
)

cc_library(
    name = "index_store",
    srcs = ["index_store.cc"],
    hdrs = ["index_store.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":b_plus_tree",
        ":index_tree",
        ":layout",
        ":open_index",
        ":options",
        ":search_memo",
        ":text_search",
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
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "index_tree",
    srcs = ["index_tree.cc"],
    hdrs = ["index_tree.h"],
    deps = [
        ":layout",
        ":node_table",
        ":open_index",
        ":search_memo",
        ":text_search",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/store:shredder",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/tree:path_summary",
    ],
)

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
    name = "lookups",
    srcs = ["lookups.cc"],
    hdrs = ["lookups.h"],
    deps = [
        ":open_index",
        ":phrase_key",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/simd:kernels",
        "//xmlcore/tree:axes",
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
    name = "options",
    hdrs = ["options.h"],
    visibility = ["//visibility:public"],
    deps = ["//xmlcore/io:input"],
)

cc_library(
    name = "phrase_key",
    srcs = ["phrase_key.cc"],
    hdrs = ["phrase_key.h"],
    deps = [
        ":b_plus_tree",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "psp",
    srcs = ["psp.cc"],
    hdrs = ["psp.h"],
    deps = [
        "//xmlcore/store:shredder",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "search_memo",
    srcs = ["search_memo.cc"],
    hdrs = ["search_memo.h"],
    deps = [
        ":b_plus_tree",
        ":open_index",
        ":options",
        ":text_search",
        "//xmlcore/base:bytes",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/tree:path_summary",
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

cc_library(
    name = "text_search",
    srcs = ["text_search.cc"],
    hdrs = ["text_search.h"],
    deps = [
        ":b_plus_tree",
        ":lookups",
        ":open_index",
        ":options",
        ":psp",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/tree:path_summary",
    ],
)

cc_test(
    name = "b_plus_tree_test",
    size = "small",
    srcs = ["b_plus_tree_test.cc"],
    deps = [
        ":b_plus_tree",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/store:blocks",
        "//xmlcore/store:store_file",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/tree:node",
    ],
)

cc_test(
    name = "index_test",
    size = "small",
    srcs = ["index_test.cc"],
    data = glob(["testdata/*"]) + ["//xmlcore/testing:testdata/sample.xml"],
    tags = ["threads"],
    deps = [
        ":b_plus_tree",
        ":builder",
        ":index_store",
        ":open_index",
        ":options",
        ":psp",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:store",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:same_answers",
        "//xmlcore/testing:stores",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:query",
    ],
)

cc_test(
    name = "same_answers_test",
    size = "medium",
    srcs = ["same_answers_test.cc"],
    deps = [
        ":builder",
        ":index_store",
        ":options",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:characters",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:store",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:same_answers",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    visibility = ["//techniques:__pkg__"],
    deps = [
        ":builder",
        ":index_store",
        ":options",
        "//xmlcore/base:status",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
        "//xmlcore/technique:store_builder",
    ],
)
