load("//tools/build:cc.bzl", "cc_library", "cc_test")
load("//xmlcore/fuzz:fuzzer.bzl", "xylem_fuzzer")

cc_library(
    name = "bit_vector",
    srcs = ["bit_vector.cc"],
    hdrs = ["bit_vector.h"],
    visibility = ["//:project"],
    deps = [":word"],
)

xylem_fuzzer(
    name = "fuzz",
    deps = [
        ":open_store",
        ":xbw_store",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/fuzz:forged_store",
        "//xmlcore/reader:reader_factory",
    ],
)

cc_library(
    name = "open_store",
    srcs = ["open_store.cc"],
    hdrs = ["open_store.h"],
    deps = [
        ":bit_vector",
        ":wavelet_tree",
        ":xbw",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/store:blocks",
        "//xmlcore/store:guide",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/store:value_columns",
        "//xmlcore/tree:id_index",
    ],
)

cc_library(
    name = "pairs",
    hdrs = ["pairs.h"],
    visibility = ["//:project"],
    deps = [
        ":xbw",
        "//xmlcore/base:large_array",
    ],
)

cc_library(
    name = "published_methods",
    srcs = ["published_methods.cc"],
    hdrs = ["published_methods.h"],
    visibility = ["//:project"],
    deps = [
        ":pairs",
        ":xbw",
    ],
)

cc_library(
    name = "set_wise",
    srcs = ["set_wise.cc"],
    hdrs = ["set_wise.h"],
    visibility = ["//:project"],
    deps = [
        ":pairs",
        ":wavelet_tree",
        ":word",
        ":xbw",
    ],
)

cc_library(
    name = "structural_joins",
    srcs = [
        "structural_joins.cc",
        "twig_stack.cc",
    ],
    hdrs = ["structural_joins.h"],
    visibility = ["//:project"],
    deps = [
        ":pairs",
        ":transform",
        ":xbw",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "transform",
    srcs = ["transform.cc"],
    hdrs = ["transform.h"],
    visibility = ["//:project"],
    deps = [
        ":bit_vector",
        ":wavelet_tree",
        ":xbw",
        "//third_party:absl",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "wavelet_tree",
    srcs = ["wavelet_tree.cc"],
    hdrs = ["wavelet_tree.h"],
    visibility = ["//:project"],
    deps = [
        ":bit_vector",
        ":word",
        "//third_party:absl",
    ],
)

cc_library(
    name = "word",
    hdrs = ["word.h"],
)

cc_library(
    name = "xbw",
    srcs = ["xbw.cc"],
    hdrs = ["xbw.h"],
    visibility = ["//:project"],
    deps = [
        ":bit_vector",
        ":wavelet_tree",
    ],
)

cc_library(
    name = "xbw_store",
    srcs = [
        "build.cc",
        "xbw_store.cc",
    ],
    hdrs = ["xbw_store.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":open_store",
        ":transform",
        ":xbw",
        ":xbw_tree",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/analysis:path_automaton",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:bytes",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/source",
        "//xmlcore/source:reader_source",
        "//xmlcore/source:store",
        "//xmlcore/source:tree_reader",
        "//xmlcore/store:guide",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/store:value_columns",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "xbw_tree",
    srcs = ["xbw_tree.cc"],
    hdrs = ["xbw_tree.h"],
    deps = [
        ":bit_vector",
        ":open_store",
        ":wavelet_tree",
        ":word",
        ":xbw",
        "//third_party:absl",
        "//xmlcore/base:large_array",
        "//xmlcore/base:status",
        "//xmlcore/store:shredder",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_test(
    name = "succinct_test",
    size = "small",
    srcs = ["succinct_test.cc"],
    deps = [
        ":bit_vector",
        ":wavelet_tree",
        ":word",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/testing:generators",
    ],
)

cc_test(
    name = "xbw_store_test",
    size = "medium",
    srcs = ["xbw_store_test.cc"],
    data = glob(["testdata/*"]) + ["//xmlcore/testing:testdata/sample.xml"],
    tags = ["threads"],
    deps = [
        ":xbw",
        ":xbw_store",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/analysis:content",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:store",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:same_answers",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:query",
    ],
)

cc_test(
    name = "xbw_test",
    size = "small",
    srcs = ["xbw_test.cc"],
    deps = [
        ":pairs",
        ":published_methods",
        ":set_wise",
        ":structural_joins",
        ":transform",
        ":xbw",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/testing:generators",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    visibility = ["//techniques:__pkg__"],
    deps = [
        ":xbw_store",
        "//xmlcore/base:status",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
        "//xmlcore/technique:store_builder",
    ],
)
