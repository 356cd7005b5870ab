load("//tools/build:cc.bzl", "cc_library")
load("//xmlcore/testing:store_tests.bzl", "store_tests")

# The public interface.

cc_library(
    name = "xbw_store",
    srcs = ["xbw_store.cc"],
    hdrs = ["xbw_store.h"],
    cold = True,
    visibility = ["//visibility:public"],
    deps = [
        ":wavelet_store",
        "//third_party:absl",
        "//xbw/archive",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/source:store",
        "//xmlcore/store:store_file",
        "//xmlcore/tree",
    ],
)

# What the two formats share.
cc_library(
    name = "store_parts",
    srcs = ["path_count.cc"],
    hdrs = [
        "path_count.h",
        "store_facts.h",
        "xbw_store.h",
    ],
    cold = True,
    visibility = [":__subpackages__"],
    deps = [
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/reader",
        "//xmlcore/source",
        "//xmlcore/source:store",
        "//xmlcore/store:shredder",
        "//xmlcore/tree",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "wavelet_store",
    srcs = ["wavelet_store.cc"],
    hdrs = ["wavelet_store.h"],
    deps = [
        ":open_store",
        ":store_parts",
        ":xbw_tree",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:path_automaton",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/source",
        "//xmlcore/source:reader_source",
        "//xmlcore/source:store",
        "//xmlcore/source:tree_reader",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

# From Higashihara and Tajima's paper.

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
    name = "structural_joins",
    srcs = ["structural_joins.cc"],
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
    name = "published_methods",
    srcs = [
        "plain_xbw.cc",
        "published_methods.cc",
    ],
    hdrs = [
        "plain_xbw.h",
        "published_methods.h",
    ],
    visibility = ["//:project"],
    deps = [
        ":pairs",
        ":xbw",
    ],
)

# Ours: rank and select.

cc_library(
    name = "bit_operations",
    hdrs = ["bit_operations.h"],
)

cc_library(
    name = "bit_vector",
    srcs = ["bit_vector.cc"],
    hdrs = ["bit_vector.h"],
    visibility = ["//:project"],
    deps = [":bit_operations"],
)

cc_library(
    name = "wavelet_tree",
    srcs = ["wavelet_tree.cc"],
    hdrs = ["wavelet_tree.h"],
    visibility = ["//:project"],
    deps = [
        ":bit_operations",
        ":bit_vector",
        "//third_party:absl",
    ],
)

# Ours: the paper's open problems, and the results of all methods.

cc_library(
    name = "pairs",
    hdrs = ["pairs.h"],
    visibility = ["//:project"],
    deps = ["//xmlcore/base:large_array"],
)

cc_library(
    name = "set_wise",
    srcs = ["set_wise.cc"],
    hdrs = ["set_wise.h"],
    visibility = ["//:project"],
    deps = [
        ":bit_operations",
        ":pairs",
        ":twig",
        ":wavelet_tree",
        ":xbw",
    ],
)

cc_library(
    name = "twig",
    hdrs = ["twig.h"],
    visibility = ["//:project"],
    deps = [":xbw"],
)

cc_library(
    name = "twig_stack",
    srcs = ["twig_stack.cc"],
    hdrs = ["twig_stack.h"],
    visibility = ["//:project"],
    deps = [
        ":structural_joins",
        ":twig",
    ],
)

# Ours: the store.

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
    name = "xbw_tree",
    srcs = ["xbw_tree.cc"],
    hdrs = ["xbw_tree.h"],
    deps = [
        ":bit_operations",
        ":bit_vector",
        ":open_store",
        ":wavelet_tree",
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

# The tests and the fuzzer.

store_tests(
    name = "tests",
    srcs = [
        "codes_test.cc",
        "succinct_test.cc",
        "xbw_test.cc",
    ],
    fuzz_deps = [
        "//xbw/archive",
        ":xbw_store",
        "//xmlcore/fuzz:forged_store",
    ],
    threaded_srcs = ["xbw_store_test.cc"],
    deps = [
        ":bit_operations",
        ":bit_vector",
        ":pairs",
        ":published_methods",
        ":set_wise",
        ":structural_joins",
        ":transform",
        ":twig",
        ":twig_stack",
        ":wavelet_tree",
        ":xbw",
        ":xbw_store",
        "//xbw/archive",
        "//xbw/archive:codes",
        "//xmlcore/analysis:content",
        "//xmlcore/document",
        "//xmlcore/source",
        "//xmlcore/store:checksum",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    cold = True,
    visibility = ["//techniques:__pkg__"],
    deps = [
        ":xbw_store",
        "//xbw/archive",
        "//xmlcore/base:status",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
        "//xmlcore/technique:store_builder",
    ],
)
