# A stored result.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//experiments/semcache:__pkg__",
    "//semcache:__subpackages__",
])

cc_library(
    name = "view",
    srcs = [
        "recorder.cc",
        "stored_view.cc",
        "view.cc",
    ],
    hdrs = [
        "recorder.h",
        "stored_view.h",
        "view.h",
    ],
    deps = [
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/source",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/writer:xml_writer",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)
