load("//tools/build:cc.bzl", "cc_library", "cc_test")
load("//xmlcore/fuzz:fuzzer.bzl", "xylem_fuzzer")

cc_library(
    name = "cache",
    srcs = ["cache.cc"],
    hdrs = ["cache.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":cached_source",
        ":options",
        ":query_processor",
        "//semcache/storage",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source",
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
    name = "file_backend",
    srcs = ["file_backend.cc"],
    hdrs = ["file_backend.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":cached_source",
        ":file_version",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:file_stamp",
        "//xmlcore/io:input",
        "//xmlcore/io:read_log",
        "//xmlcore/reader:event",
        "//xmlcore/reader:spelled_options",
        "//xmlcore/source",
        "//xmlcore/source:xml_source",
    ],
)

cc_library(
    name = "file_version",
    srcs = ["file_version.cc"],
    hdrs = ["file_version.h"],
    visibility = ["//visibility:public"],
    deps = ["//xmlcore/io:file_stamp"],
)

cc_library(
    name = "options",
    hdrs = ["options.h"],
    visibility = ["//visibility:public"],
)

cc_library(
    name = "lazy_source",
    srcs = ["lazy_source.cc"],
    hdrs = ["lazy_source.h"],
    deps = [
        "//semcache/catalog",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "query_processor",
    srcs = ["query_processor.cc"],
    hdrs = ["query_processor.h"],
    visibility = ["//experiments/semcache:__pkg__"],
    deps = [
        ":cached_source",
        ":lazy_source",
        ":options",
        "//semcache/answerability",
        "//semcache/catalog",
        "//semcache/storage",
        "//semcache/view",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/io:read_log",
        "//xmlcore/source",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "test_client",
    testonly = True,
    srcs = ["test_client.cc"],
    hdrs = ["test_client.h"],
    cold = True,
    deps = [
        ":cache",
        ":options",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:xml_source",
        "//xmlcore/testing:same_answers",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_test(
    name = "cache_test",
    size = "small",
    srcs = [
        "cache_test.cc",
        "freshness_test.cc",
        "//semcache/catalog:catalog_test.cc",
    ],
    data = glob(["testdata/**"]),
    tags = ["threads"],
    deps = [
        ":cache",
        ":cached_source",
        ":file_backend",
        ":file_version",
        ":options",
        ":test_client",
        "//semcache/answerability",
        "//semcache/catalog",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/reader:event",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:xml_source",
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

xylem_fuzzer(
    name = "fuzz",
    deps = [
        ":cache",
        ":options",
        ":test_client",
        "//semcache/storage",
        "//xmlcore/io:input",
        "//xmlcore/source:result_printer",
        "//xmlcore/store:store_file",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    cold = True,
    visibility = ["//techniques:__pkg__"],
    deps = ["//xmlcore/technique"],
)
