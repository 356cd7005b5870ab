# What a technique implements to get its place in the xylem command.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//:project"])

cc_library(
    name = "technique",
    hdrs = ["technique.h"],
    deps = ["//third_party:absl"],
)

cc_library(
    name = "open_options",
    hdrs = ["open_options.h"],
    deps = ["//xmlcore/reader:event"],
)

cc_library(
    name = "store_builder",
    hdrs = ["store_builder.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/flags",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/workload",
    ],
)
