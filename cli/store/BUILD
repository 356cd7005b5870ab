# Building a store of any technique.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//cli:__subpackages__"])

cc_library(
    name = "pipe_copy",
    srcs = ["pipe_copy.cc"],
    hdrs = ["pipe_copy.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:destination",
        "//xmlcore/io:input",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/writer:event_writer",
    ],
)

cc_library(
    name = "store_maker",
    srcs = ["store_maker.cc"],
    hdrs = ["store_maker.h"],
    cold = True,
    deps = [
        ":pipe_copy",
        "//cli/input:input_flags",
        "//cli/input:inputs",
        "//cli/input:open_input",
        "//cli/input:output_check",
        "//cli/program:console",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:destination",
        "//xmlcore/io:input",
        "//xmlcore/source:store",
        "//xmlcore/technique",
        "//xmlcore/technique:store_builder",
        "//xmlcore/xpath:value",
    ],
)
