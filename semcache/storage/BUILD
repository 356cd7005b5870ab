# Ours: keeping results between runs, and knowing when they are out of date.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//semcache:__subpackages__"])

cc_library(
    name = "cache_file",
    srcs = ["cache_file.cc"],
    hdrs = ["cache_file.h"],
    deps = [
        ":contents",
        ":document_notes",
        "//semcache/answerability:pattern",
        "//semcache/catalog",
        "//semcache/catalog:access_log",
        "//semcache/catalog:entry",
        "//semcache/view:stored_view",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/store:store_file",
    ],
)

cc_library(
    name = "contents",
    srcs = ["contents.cc"],
    hdrs = ["contents.h"],
    deps = [
        ":document_notes",
        ":scope",
        "//semcache:options",
        "//semcache/answerability:pattern",
        "//semcache/catalog",
    ],
)

cc_library(
    name = "document_notes",
    srcs = ["document_notes.cc"],
    hdrs = ["document_notes.h"],
    deps = [
        "//semcache/catalog:access_log",
        "//semcache/catalog:document_paths",
        "//semcache/view",
        "//xmlcore/base:bytes",
        "//xmlcore/io:read_log",
        "//xmlcore/source",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "engine_version",
    srcs = ["engine_version.cc"],
    hdrs = ["engine_version.h"],
    linkopts = ["-Wl,--build-id"],
    deps = [
        "//xmlcore/base:bytes",
        "//xmlcore/io:read_log",
        "//xmlcore/store:checksum",
    ],
)

cc_library(
    name = "scope",
    srcs = ["scope.cc"],
    hdrs = ["scope.h"],
    deps = [
        "//semcache/answerability:pattern",
        "//xmlcore/io:read_log",
        "//xmlcore/store:checksum",
    ],
)
