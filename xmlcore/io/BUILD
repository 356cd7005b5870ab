load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "atomic_file",
    srcs = [
        "atomic_file.cc",
        "partial_files.cc",
        "partial_files.h",
    ],
    hdrs = ["atomic_file.h"],
    cold = True,
    deps = [
        ":destination",
        ":output",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "byte_source",
    srcs = ["byte_source.cc"],
    hdrs = ["byte_source.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "warning_sink",
    hdrs = ["warning_sink.h"],
)

cc_library(
    name = "decompress",
    srcs = [
        "decompress.cc",
        "member_pool.cc",
        "member_pool.h",
    ],
    hdrs = ["decompress.h"],
    deps = [
        ":byte_source",
        ":warning_sink",
        "//third_party:absl",
        "//third_party:isal",
        "//third_party:zstd",
        "//xmlcore/base:bytes",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "input",
    srcs = [
        "input.cc",
        "origin.cc",
        "spool.cc",
        "spool.h",
    ],
    hdrs = [
        "input.h",
        "input_info.h",
        "origin.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":byte_source",
        ":decompress",
        ":descriptor",
        ":file_stamp",
        ":output",
        ":read_log",
        ":temporary_place",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "output",
    srcs = ["output.cc"],
    hdrs = ["output.h"],
    visibility = ["//visibility:public"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "transcode",
    srcs = [
        "character_table.cc",
        "character_table.h",
        "charset.cc",
        "charset.h",
        "converter.h",
        "decoder.cc",
        "decoder.h",
        "transcode.cc",
    ],
    hdrs = ["transcode.h"],
    deps = [
        ":byte_source",
        ":warning_sink",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/simd:kernels",
    ],
)

cc_library(
    name = "position",
    hdrs = ["position.h"],
    deps = [
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "working_directory",
    hdrs = ["working_directory.h"],
    deps = ["//xmlcore/base:status"],
)

cc_test(
    name = "input_test",
    size = "small",
    srcs = [
        "decompress_test.cc",
        "transcode_test.cc",
    ],
    tags = [
        "threads",
    ],
    deps = [
        ":decompress",
        ":input",
        ":transcode",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "random_access_file",
    srcs = ["random_access_file.cc"],
    hdrs = ["random_access_file.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "zstd_block",
    srcs = ["zstd_block.cc"],
    hdrs = ["zstd_block.h"],
    deps = [
        "//third_party:absl",
        "//third_party:zstd",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "atomic_directory",
    srcs = ["atomic_directory.cc"],
    hdrs = ["atomic_directory.h"],
    cold = True,
    deps = [
        ":destination",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "destination",
    srcs = ["destination.cc"],
    hdrs = ["destination.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "footprint",
    srcs = ["footprint.cc"],
    hdrs = ["footprint.h"],
    cold = True,
)

cc_library(
    name = "gzip_block",
    srcs = ["gzip_block.cc"],
    hdrs = ["gzip_block.h"],
    deps = [
        "//third_party:absl",
        "//third_party:deflate",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "temporary_directory",
    srcs = ["temporary_directory.cc"],
    hdrs = ["temporary_directory.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_test(
    name = "writing_test",
    size = "small",
    srcs = ["writing_test.cc"],
    deps = [
        ":atomic_directory",
        ":atomic_file",
        ":input",
        ":temporary_directory",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)

cc_library(
    name = "read_log",
    srcs = [
        "read_log.cc",
    ],
    hdrs = [
        "read_log.h",
    ],
    deps = [":file_stamp"],
)

cc_library(
    name = "temporary_place",
    hdrs = ["temporary_place.h"],
)

cc_library(
    name = "locked_file",
    srcs = ["locked_file.cc"],
    hdrs = ["locked_file.h"],
    cold = True,
    deps = [
        ":descriptor",
        ":output",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "descriptor",
    hdrs = ["descriptor.h"],
)

cc_library(
    name = "file_stamp",
    srcs = ["file_stamp.cc"],
    hdrs = ["file_stamp.h"],
    deps = ["//third_party:xxhash"],
)
