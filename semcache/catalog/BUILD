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
    name = "catalog",
    srcs = [
        "access_log.cc",
        "added_rankings.cc",
        "catalog.cc",
        "document_paths.cc",
        "merging.cc",
        "prefix_index.cc",
        "published_rankings.cc",
    ],
    hdrs = [
        "access_log.h",
        "catalog.h",
        "document_paths.h",
        "entry.h",
        "footprint.h",
        "prefix_index.h",
        "ranking.h",
    ],
    deps = [
        "//semcache:options",
        "//semcache/answerability",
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
