# Building a store of any technique.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//cli:__subpackages__"])

cc_library(
    name = "store",
    srcs = [
        "pipe_copy.cc",
        "store_maker.cc",
    ],
    hdrs = [
        "pipe_copy.h",
        "store_maker.h",
    ],
    cold = True,
    deps = [
        "//cli/input",
        "//cli/program",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:destination",
        "//xmlcore/io:input",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/source:store",
        "//xmlcore/technique",
        "//xmlcore/technique:store_builder",
        "//xmlcore/writer:event_writer",
        "//xmlcore/xpath:value",
    ],
)
