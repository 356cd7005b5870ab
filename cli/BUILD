cc_library(
    name = "flags",
    srcs = ["flags.cc"],
    hdrs = ["flags.h"],
    visibility = ["//experiments:__subpackages__"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "command",
    srcs = [
        "console.cc",
        "inputs.cc",
    ],
    hdrs = [
        "command.h",
        "console.h",
        "inputs.h",
    ],
    deps = [
        ":flags",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:transcode",
        "//xmlcore/reader:event",
        "//xmlcore/source:collection",
    ],
)

cc_binary(
    name = "xylem",
    srcs = [
        "check_command.cc",
        "info_command.cc",
        "main.cc",
        "query_command.cc",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":command",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:working_directory",
        "//xmlcore/reader",
        "//xmlcore/simd:kernels",
        "//xmlcore/source:namespace_hint",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:statistics",
        "//xmlcore/source:xml_source",
        "//xmlcore/workload",
        "//xmlcore/writer:json",
    ],
)

sh_test(
    name = "xylem_test",
    size = "small",
    srcs = ["xylem_test.sh"],
    args = ["$(rootpath :xylem)"],
    data = [":xylem"],
)
