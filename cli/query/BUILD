# Answering queries, with or without the cache.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//cli:__subpackages__"])

cc_library(
    name = "query",
    srcs = [
        "query_cache.cc",
        "query_runner.cc",
    ],
    hdrs = [
        "query_cache.h",
        "query_runner.h",
    ],
    deps = [
        "//cli/input",
        "//cli/program",
        "//semcache:cache",
        "//semcache:cached_source",
        "//semcache:file_backend",
        "//semcache:options",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:read_log",
        "//xmlcore/source",
        "//xmlcore/source:namespace_hint",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:store",
        "//xmlcore/workload",
        "//xmlcore/writer:json",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)
