load("//tools/build:cc.bzl", "cc_library", "cc_test")
load("//xmlcore/fuzz:fuzzer.bzl", "xylem_fuzzer")

cc_library(
    name = "binary_file",
    srcs = ["binary_file.cc"],
    hdrs = ["binary_file.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":options",
        "//binview/edit",
        "//binview/language:definition",
        "//binview/layout",
        "//binview/query",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/source",
        "//xmlcore/source:store",
        "//xmlcore/source:tree_reader",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "format",
    srcs = ["format.cc"],
    hdrs = ["format.h"],
    cold = True,
    visibility = ["//visibility:public"],
    deps = [
        "//binview/language",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
    ],
)

cc_library(
    name = "options",
    hdrs = ["options.h"],
    visibility = ["//visibility:public"],
    deps = [":format"],
)

cc_library(
    name = "view",
    srcs = [
        "node.cc",
        "view.cc",
        "view_state.h",
    ],
    hdrs = ["view.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":options",
        "//binview/bytes",
        "//binview/edit",
        "//binview/layout",
        "//binview/query",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/tree",
        "//xmlcore/tree:namespace_tree",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

xylem_fuzzer(
    name = "fuzz",
    deps = [
        ":binary_file",
        ":format",
        ":options",
        ":view",
        "//binview/testing:random_formats",
        "//binview/testing:sample_files",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:query",
    ],
)

cc_test(
    name = "binview_test",
    size = "medium",
    srcs = [
        "definition_test.cc",
        "formats_test.cc",
        "view_test.cc",
    ],
    deps = [
        ":binary_file",
        ":format",
        ":options",
        ":view",
        "//binview/testing:random_formats",
        "//binview/testing:sample_files",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:characters",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:value",
    ],
)

cc_test(
    name = "same_answers_test",
    size = "medium",
    srcs = ["same_answers_test.cc"],
    tags = ["threads"],
    deps = [
        ":binary_file",
        ":format",
        ":options",
        "//binview/testing:random_formats",
        "//binview/testing:sample_files",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/source:store",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:same_answers",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    cold = True,
    visibility = ["//techniques:__pkg__"],
    deps = ["//xmlcore/technique"],
)
