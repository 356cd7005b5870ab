# What any program of commands needs: dispatch, help, the console.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//cli:__subpackages__",
    "//packaging:__pkg__",
])

cc_library(
    name = "program",
    srcs = [
        "console.cc",
        "dispatch.cc",
    ],
    hdrs = [
        "command.h",
        "console.h",
        "dispatch.h",
    ],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:effect",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:working_directory",
        "//xmlcore/simd:kernels",
    ],
)
