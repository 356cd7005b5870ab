# Which stored result can answer a query, and with what query on it.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//experiments/semcache:__pkg__",
    "//semcache:__subpackages__",
])

cc_library(
    name = "answerability",
    srcs = [
        "normal_form.cc",
        "pattern.cc",
    ],
    hdrs = [
        "normal_form.h",
        "pattern.h",
    ],
    deps = [
        "//semcache/view",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/store:checksum",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:planner",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)
