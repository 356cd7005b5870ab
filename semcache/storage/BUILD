# Ours: keeping results between runs, and knowing when they are out of date.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//experiments/semcache:__pkg__",
    "//semcache:__subpackages__",
])

cc_library(
    name = "storage",
    srcs = [
        "cache_file.cc",
        "contents.cc",
        "document_notes.cc",
        "engine_version.cc",
        "scope.cc",
    ],
    hdrs = [
        "cache_file.h",
        "contents.h",
        "document_notes.h",
        "engine_version.h",
        "scope.h",
    ],
    linkopts = ["-Wl,--build-id"],
    deps = [
        "//semcache:options",
        "//semcache/answerability",
        "//semcache/catalog",
        "//semcache/view",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:file_stamp",
        "//xmlcore/io:input",
        "//xmlcore/io:read_log",
        "//xmlcore/source",
        "//xmlcore/store:checksum",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:node",
    ],
)
