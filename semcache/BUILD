load("//tools/build:cc.bzl", "cc_library", "cc_test")
load("//xmlcore/fuzz:fuzzer.bzl", "xylem_fuzzer")

cc_library(
    name = "cache",
    srcs = ["cache.cc"],
    hdrs = ["cache.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":cache_file",
        ":cached_source",
        ":front",
        ":options",
        ":state",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source",
    ],
)

cc_library(
    name = "cache_file",
    srcs = ["cache_file.cc"],
    hdrs = ["cache_file.h"],
    deps = [
        ":catalog",
        ":entry",
        ":history",
        ":outline",
        ":pattern",
        ":state",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/store:store_file",
    ],
)

cc_library(
    name = "catalog",
    srcs = ["catalog.cc"],
    hdrs = ["catalog.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        ":entry",
        ":history",
        ":options",
        ":pattern",
        ":prefix_index",
        ":ranking",
        "//third_party:absl",
    ],
)

cc_library(
    name = "entry",
    hdrs = ["entry.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        ":options",
        ":outline",
        ":pattern",
    ],
)

cc_library(
    name = "file_version",
    srcs = ["file_version.cc"],
    hdrs = ["file_version.h"],
    visibility = ["//visibility:public"],
    deps = ["//xmlcore/base:status"],
)

cc_library(
    name = "history",
    srcs = ["history.cc"],
    hdrs = ["history.h"],
    deps = ["//xmlcore/base:bytes"],
)

cc_library(
    name = "normal_form",
    srcs = ["normal_form.cc"],
    hdrs = ["normal_form.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        ":pattern",
        ":view",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:planner",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "options",
    hdrs = ["options.h"],
    visibility = ["//visibility:public"],
)

cc_library(
    name = "outline",
    srcs = ["outline.cc"],
    hdrs = ["outline.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        ":pattern",
        ":view",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/store:checksum",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "pattern",
    srcs = ["pattern.cc"],
    hdrs = ["pattern.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        "//xmlcore/base:bytes",
        "//xmlcore/store:checksum",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "prefix_index",
    srcs = ["prefix_index.cc"],
    hdrs = ["prefix_index.h"],
    deps = [
        ":entry",
        ":options",
        ":pattern",
        "//third_party:absl",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "ranking",
    srcs = ["ranking.cc"],
    hdrs = ["ranking.h"],
    deps = [
        ":entry",
        ":history",
        ":options",
        ":outline",
        ":pattern",
    ],
)

cc_library(
    name = "recorder",
    srcs = ["recorder.cc"],
    hdrs = ["recorder.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        ":view",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/source",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/writer:xml_writer",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "state",
    srcs = ["state.cc"],
    hdrs = ["state.h"],
    deps = [
        ":catalog",
        ":options",
        ":outline",
        ":pattern",
        ":view",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/store:checksum",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "view",
    srcs = ["view.cc"],
    hdrs = ["view.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

xylem_fuzzer(
    name = "fuzz",
    deps = [
        ":cache",
        ":cache_file",
        ":options",
        ":test_client",
        "//xmlcore/io:input",
        "//xmlcore/source:result_printer",
        "//xmlcore/store:store_file",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "test_client",
    testonly = True,
    hdrs = ["test_client.h"],
    deps = [
        ":cache",
        ":options",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:xml_source",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:same_answers",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_test(
    name = "cache_test",
    size = "small",
    srcs = ["cache_test.cc"],
    data = glob(["testdata/**"]),
    tags = ["threads"],
    deps = [
        ":cache",
        ":file_version",
        ":options",
        ":test_client",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/store:store_file",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:same_answers",
        "//xmlcore/testing:stores",
        "//xmlcore/tree:axes",
        "//xmlcore/xpath:query",
    ],
)

cc_test(
    name = "catalog_test",
    size = "small",
    srcs = ["catalog_test.cc"],
    deps = [
        ":catalog",
        ":entry",
        ":normal_form",
        ":options",
        ":outline",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/source",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/tree:axes",
        "//xmlcore/xpath:query",
    ],
)

cc_test(
    name = "same_answers_test",
    size = "medium",
    srcs = ["same_answers_test.cc"],
    deps = [
        ":cache",
        ":cached_source",
        ":options",
        ":test_client",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:xml_source",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:same_answers",
        "//xmlcore/tree:axes",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "cached_source",
    hdrs = ["cached_source.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":options",
        "//third_party:absl",
        "//xmlcore/source",
    ],
)

cc_library(
    name = "front",
    srcs = ["front.cc"],
    hdrs = ["front.h"],
    deps = [
        ":cached_source",
        ":catalog",
        ":entry",
        ":lazy_source",
        ":normal_form",
        ":options",
        ":outline",
        ":pattern",
        ":recorder",
        ":state",
        ":view",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "lazy_source",
    srcs = ["lazy_source.cc"],
    hdrs = ["lazy_source.h"],
    deps = [
        ":outline",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    visibility = ["//techniques:__pkg__"],
    deps = ["//xmlcore/technique"],
)
