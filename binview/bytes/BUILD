# The bytes of a file, and the value of one field.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "bytes",
    srcs = [
        "codec.cc",
        "field_reader.cc",
        "virtual_stream.cc",
    ],
    hdrs = [
        "codec.h",
        "field_reader.h",
        "virtual_stream.h",
    ],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:random_access_file",
        "//xmlcore/io:temporary_place",
        "//xmlcore/xpath:value",
    ],
)
