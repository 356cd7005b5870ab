# The bytes of a file, and the value of one field.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "codec",
    srcs = ["codec.cc"],
    hdrs = ["codec.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "field_reader",
    srcs = ["field_reader.cc"],
    hdrs = ["field_reader.h"],
    deps = [
        ":codec",
        ":virtual_stream",
        "//third_party:absl",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "virtual_stream",
    srcs = ["virtual_stream.cc"],
    hdrs = ["virtual_stream.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:random_access_file",
    ],
)
