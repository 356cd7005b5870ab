# What the cache holds, and what it evicts.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//experiments/semcache:__pkg__",
    "//semcache:__subpackages__",
])

# Part of //semcache:cache_test, which saves a link.
exports_files(
    ["catalog_test.cc"],
    visibility = ["//semcache:__pkg__"],
)

cc_library(
    name = "access_log",
    srcs = ["access_log.cc"],
    hdrs = ["access_log.h"],
    deps = ["//xmlcore/base:bytes"],
)

cc_library(
    name = "catalog",
    srcs = [
        "catalog.cc",
        "merging.cc",
    ],
    hdrs = ["catalog.h"],
    deps = [
        ":access_log",
        ":entry",
        ":prefix_index",
        ":ranking",
        "//semcache:options",
        "//semcache/answerability:pattern",
        "//third_party:absl",
    ],
)

cc_library(
    name = "document_paths",
    srcs = ["document_paths.cc"],
    hdrs = ["document_paths.h"],
    deps = [
        ":footprint",
        "//semcache/answerability:pattern",
        "//semcache/view",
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
    name = "entry",
    hdrs = ["entry.h"],
    deps = [
        ":footprint",
        "//semcache:options",
        "//semcache/answerability:pattern",
    ],
)

cc_library(
    name = "footprint",
    hdrs = ["footprint.h"],
)

cc_library(
    name = "prefix_index",
    srcs = ["prefix_index.cc"],
    hdrs = ["prefix_index.h"],
    deps = [
        ":entry",
        "//semcache:options",
        "//semcache/answerability:pattern",
        "//third_party:absl",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "ranking",
    srcs = [
        "added_rankings.cc",
        "published_rankings.cc",
    ],
    hdrs = ["ranking.h"],
    deps = [
        ":access_log",
        ":entry",
        ":footprint",
        "//semcache:options",
        "//semcache/answerability:pattern",
    ],
)
