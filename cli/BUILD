load("//tools/build:cc.bzl", "cc_binary", "cc_library")

package(default_visibility = [
    "//cli:__subpackages__",
    "//packaging:__pkg__",
])

exports_files(
    ["expect.sh"],
    visibility = ["//packaging:__pkg__"],
)

cc_library(
    name = "flags",
    srcs = ["flags.cc"],
    hdrs = ["flags.h"],
    visibility = [
        "//cli:__subpackages__",
        "//experiments:__subpackages__",
        "//packaging:__pkg__",
    ],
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
        ":open_input",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:transcode",
        "//xmlcore/reader:event",
        "//xmlcore/source:collection",
        "//xmlcore/source:store",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "commands",
    srcs = [
        "advise_command.cc",
        "check_command.cc",
        "commands.cc",
        "compress_command.cc",
        "edit_command.cc",
        "index_command.cc",
        "info_command.cc",
        "partition_command.cc",
        "query_command.cc",
        "restore_command.cc",
        "xbw_command.cc",
    ],
    hdrs = ["commands.h"],
    deps = [
        ":binary_inputs",
        ":build_flags",
        ":command",
        ":dispatch",
        ":flags",
        ":index_builder",
        ":open_input",
        ":query_cache",
        ":query_runner",
        "//binview:options",
        "//binview:view",
        "//cli/advise:advice",
        "//cli/advise:costs",
        "//cli/advise:sample",
        "//cli/advise:specimen",
        "//cli/advise:techniques",
        "//cli/advise:trial",
        "//cli/advise:trials",
        "//compress",
        "//compress:options",
        "//index:builder",
        "//index:options",
        "//partition",
        "//partition:options",
        "//semcache:cache",
        "//third_party:absl",
        "//xbw:xbw_store",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_directory",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:temporary_directory",
        "//xmlcore/io:working_directory",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/simd:kernels",
        "//xmlcore/source",
        "//xmlcore/source:namespace_hint",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:statistics",
        "//xmlcore/source:store",
        "//xmlcore/source:xml_source",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/workload",
        "//xmlcore/writer:event_writer",
        "//xmlcore/writer:json",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_binary(
    name = "xylem",
    srcs = ["main.cc"],
    # Loading the C++ library takes as long as a query on a store.
    linkopts = [
        "-Wl,--whole-archive,-l:libstdc++.a,--no-whole-archive",
        "-static-libgcc",
        "-Wl,--as-needed",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":command",
        ":commands",
    ],
)

sh_test(
    name = "xylem_test",
    size = "small",
    srcs = ["xylem_test.sh"],
    args = ["$(rootpath :xylem)"],
    data = [
        "expect.sh",
        ":xylem",
    ],
)

sh_test(
    name = "stores_test",
    size = "small",
    srcs = ["stores_test.sh"],
    args = ["$(rootpath :xylem)"],
    data = [
        "expect.sh",
        ":xylem",
    ],
)

cc_library(
    name = "build_flags",
    srcs = ["build_flags.cc"],
    hdrs = ["build_flags.h"],
    deps = [
        ":command",
        ":flags",
        ":open_input",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/source:store",
        "//xmlcore/workload",
        "//xmlcore/writer:event_writer",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "open_input",
    srcs = ["open_input.cc"],
    hdrs = ["open_input.h"],
    deps = [
        ":binary_inputs",
        ":plain_xml",
        "//binview:binary_file",
        "//compress:compressed_document",
        "//index:index_store",
        "//index:options",
        "//partition:partitioned_document",
        "//third_party:absl",
        "//xbw:xbw_store",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:store",
        "//xmlcore/store:store_file",
    ],
)

cc_library(
    name = "plain_xml",
    srcs = ["plain_xml.cc"],
    hdrs = ["plain_xml.h"],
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

sh_test(
    name = "cache_test",
    size = "small",
    srcs = ["cache_test.sh"],
    args = ["$(rootpath :xylem)"],
    data = [
        "expect.sh",
        ":xylem",
    ],
)

cc_library(
    name = "query_cache",
    srcs = ["query_cache.cc"],
    hdrs = ["query_cache.h"],
    deps = [
        ":command",
        ":flags",
        ":open_input",
        "//semcache:cache",
        "//semcache:cached_source",
        "//semcache:file_version",
        "//semcache:options",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/source:store",
    ],
)

sh_test(
    name = "binview_test",
    size = "small",
    srcs = ["binview_test.sh"],
    args = ["$(rootpath :xylem)"],
    data = [
        "expect.sh",
        ":xylem",
    ],
)

cc_library(
    name = "binary_inputs",
    srcs = ["binary_inputs.cc"],
    hdrs = ["binary_inputs.h"],
    deps = [
        ":flags",
        "//binview:format",
        "//binview:options",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/store:store_file",
    ],
)

cc_library(
    name = "dispatch",
    srcs = ["dispatch.cc"],
    hdrs = ["dispatch.h"],
    deps = [
        ":command",
        ":flags",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:working_directory",
        "//xmlcore/simd:kernels",
    ],
)

cc_library(
    name = "index_builder",
    srcs = ["index_builder.cc"],
    hdrs = ["index_builder.h"],
    deps = [
        ":build_flags",
        ":command",
        ":flags",
        ":open_input",
        "//index:builder",
        "//index:options",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source:store",
    ],
)

cc_library(
    name = "query_runner",
    srcs = ["query_runner.cc"],
    hdrs = ["query_runner.h"],
    deps = [
        ":command",
        ":flags",
        ":open_input",
        ":query_cache",
        "//semcache:cached_source",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/source",
        "//xmlcore/source:namespace_hint",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:store",
        "//xmlcore/workload",
        "//xmlcore/writer:json",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_binary(
    name = "xylem-mpi",
    srcs = ["mpi_main.cc"],
    visibility = ["//visibility:public"],
    deps = [
        ":command",
        ":dispatch",
        "//cli/mpi:commands",
        "//cli/mpi:team",
        "//cli/mpi:world",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

sh_test(
    name = "mpi_test",
    srcs = ["mpi_test.sh"],
    args = [
        "$(rootpath :xylem)",
        "$(rootpath :xylem-mpi)",
        "$(rootpath //experiments/data:generate_xmark)",
    ],
    data = [
        "expect.sh",
        ":xylem",
        ":xylem-mpi",
        "//experiments/data:generate_xmark",
    ],
    tags = ["mpi"],
)

cc_library(
    name = "shell_word",
    hdrs = ["shell_word.h"],
    visibility = [
        "//cli:__subpackages__",
        "//experiments:__subpackages__",
        "//packaging:__pkg__",
    ],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

sh_test(
    name = "advise_test",
    size = "small",
    srcs = ["advise_test.sh"],
    args = ["$(rootpath :xylem)"],
    data = [
        "expect.sh",
        ":xylem",
    ],
)
