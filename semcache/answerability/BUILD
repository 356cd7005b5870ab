# Which stored result can answer a query, and with what query on it.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//experiments/semcache:__pkg__",
    "//semcache:__subpackages__",
])

cc_library(
    name = "normal_form",
    srcs = ["normal_form.cc"],
    hdrs = ["normal_form.h"],
    deps = [
        ":pattern",
        "//semcache/view",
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
    name = "pattern",
    srcs = ["pattern.cc"],
    hdrs = ["pattern.h"],
    deps = [
        "//xmlcore/base:bytes",
        "//xmlcore/store:checksum",
        "//xmlcore/tree:node",
    ],
)
