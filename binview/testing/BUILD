# Files and formats for the tests to read.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "random_formats",
    testonly = True,
    srcs = ["random_formats.cc"],
    hdrs = ["random_formats.h"],
    cold = True,
    deps = [
        ":sample_files",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "sample_files",
    testonly = True,
    srcs = ["sample_files.cc"],
    hdrs = ["sample_files.h"],
    cold = True,
    deps = [
        "//binview:view",
        "//third_party:zlib",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)
