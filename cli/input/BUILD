# From the arguments to open inputs.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//cli:__subpackages__"])

cc_library(
    name = "input",
    srcs = [
        "binary_inputs.cc",
        "input_flags.cc",
        "inputs.cc",
        "open_input.cc",
        "output_check.cc",
        "plain_xml.cc",
    ],
    hdrs = [
        "binary_inputs.h",
        "input_flags.h",
        "inputs.h",
        "open_input.h",
        "output_check.h",
        "plain_xml.h",
    ],
    cold = True,
    deps = [
        "//binview:binary_file",
        "//binview:format",
        "//binview:options",
        "//cli/program",
        "//techniques",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:destination",
        "//xmlcore/io:input",
        "//xmlcore/io:read_log",
        "//xmlcore/io:transcode",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source",
        "//xmlcore/source:collection",
        "//xmlcore/source:statistics",
        "//xmlcore/source:store",
        "//xmlcore/source:xml_source",
        "//xmlcore/store:store_file",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:value",
    ],
)
