# The words of a command line.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//:project"])

cc_library(
    name = "flags",
    srcs = ["flags.cc"],
    hdrs = ["flags.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)
