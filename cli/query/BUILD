# Answering queries, with or without the cache.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//cli:__subpackages__"])

cc_library(
    name = "query_cache",
    srcs = ["query_cache.cc"],
    hdrs = ["query_cache.h"],
    cold = True,
    deps = [
        "//cli/input:inputs",
        "//cli/input:open_input",
        "//cli/program:console",
        "//semcache:cache",
        "//semcache:cached_source",
        "//semcache:file_backend",
        "//semcache:options",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:read_log",
        "//xmlcore/source",
        "//xmlcore/source:store",
    ],
)

cc_library(
    name = "query_runner",
    srcs = ["query_runner.cc"],
    hdrs = ["query_runner.h"],
    deps = [
        ":query_cache",
        "//cli/input:input_flags",
        "//cli/input:inputs",
        "//cli/input:open_input",
        "//cli/program:console",
        "//semcache:cached_source",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/source",
        "//xmlcore/source:namespace_hint",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:store",
        "//xmlcore/workload",
        "//xmlcore/writer:json",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)
