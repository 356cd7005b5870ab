# What any program of commands needs: dispatch, help, the console.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//cli:__subpackages__",
    "//packaging:__pkg__",
])

cc_library(
    name = "command",
    hdrs = ["command.h"],
    deps = [
        ":console",
        "//third_party:absl",
        "//xmlcore/flags",
    ],
)

cc_library(
    name = "console",
    srcs = ["console.cc"],
    hdrs = ["console.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
    ],
)

cc_library(
    name = "dispatch",
    srcs = ["dispatch.cc"],
    hdrs = ["dispatch.h"],
    cold = True,
    deps = [
        ":command",
        ":console",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:working_directory",
        "//xmlcore/simd:kernels",
    ],
)
