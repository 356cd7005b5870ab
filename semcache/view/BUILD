# A stored result.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//experiments/semcache:__pkg__",
    "//semcache:__subpackages__",
])

cc_library(
    name = "recorder",
    srcs = ["recorder.cc"],
    hdrs = ["recorder.h"],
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
    name = "stored_view",
    srcs = ["stored_view.cc"],
    hdrs = ["stored_view.h"],
    deps = [
        ":view",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/store:store_file",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "view",
    srcs = ["view.cc"],
    hdrs = ["view.h"],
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
