# From the arguments to open inputs.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//cli:__subpackages__"])

cc_library(
    name = "binary_inputs",
    srcs = ["binary_inputs.cc"],
    hdrs = ["binary_inputs.h"],
    cold = True,
    deps = [
        "//binview:format",
        "//binview:options",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:input",
        "//xmlcore/io:read_log",
        "//xmlcore/store:store_file",
    ],
)

cc_library(
    name = "input_flags",
    srcs = ["input_flags.cc"],
    hdrs = ["input_flags.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
        "//xmlcore/reader:event",
        "//xmlcore/source:collection",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "inputs",
    srcs = ["inputs.cc"],
    hdrs = ["inputs.h"],
    cold = True,
    deps = [
        ":open_input",
        ":output_check",
        "//cli/program:console",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/reader:event",
        "//xmlcore/source:collection",
        "//xmlcore/source:store",
    ],
)

cc_library(
    name = "open_input",
    srcs = ["open_input.cc"],
    hdrs = ["open_input.h"],
    cold = True,
    deps = [
        ":binary_inputs",
        ":plain_xml",
        "//binview:binary_file",
        "//techniques",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:collection",
        "//xmlcore/source:store",
        "//xmlcore/store:store_file",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
    ],
)

cc_library(
    name = "output_check",
    srcs = ["output_check.cc"],
    hdrs = ["output_check.h"],
    cold = True,
    deps = [
        ":open_input",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:destination",
    ],
)

cc_library(
    name = "plain_xml",
    srcs = ["plain_xml.cc"],
    hdrs = ["plain_xml.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source",
        "//xmlcore/source:statistics",
        "//xmlcore/source:store",
        "//xmlcore/source:xml_source",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)
