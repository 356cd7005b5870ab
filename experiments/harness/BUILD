load("//tools/build:cc.bzl", "cc_binary", "cc_library", "cc_test")

package(default_visibility = [
    "//experiments:__subpackages__",
    "//tools/docs:__pkg__",
])

exports_files(["experiment_test.sh"])

cc_library(
    name = "results",
    srcs = ["results.cc"],
    hdrs = ["results.h"],
    cold = True,
)

cc_library(
    name = "verdict",
    srcs = ["verdict.cc"],
    hdrs = ["verdict.h"],
    cold = True,
    deps = [
        ":results",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "json",
    srcs = ["json.cc"],
    hdrs = ["json.h"],
    cold = True,
    deps = [
        ":results",
        "//third_party:absl",
        "//third_party:json",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "process",
    srcs = ["process.cc"],
    hdrs = ["process.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
    ],
)

cc_binary(
    name = "stopwatch",
    srcs = ["stopwatch_main.cc"],
)

cc_library(
    name = "experiment",
    srcs = ["experiment.cc"],
    hdrs = ["experiment.h"],
    cold = True,
    data = [":stopwatch"],
    deps = [
        ":process",
        ":results",
        ":verdict",
        "//experiments/data:datasets",
        "//experiments/data:originals",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
    ],
)

cc_library(
    name = "runner",
    srcs = ["runner.cc"],
    hdrs = ["runner.h"],
    cold = True,
    deps = [
        ":experiment",
        ":process",
        "//third_party:absl",
        "//third_party:benchmark",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "main",
    srcs = [
        "machine.cc",
        "machine.h",
        "main.cc",
    ],
    cold = True,
    deps = [
        ":experiment",
        ":json",
        ":process",
        ":results",
        ":runner",
        "//experiments/data:datasets",
        "//third_party:absl",
        "//third_party:benchmark",
        "//xmlcore/base:characters",
        "//xmlcore/base:shell_word",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:temporary_directory",
        "//xmlcore/io:working_directory",
        "//xmlcore/simd:kernels",
    ],
)

cc_test(
    name = "runner_test",
    size = "small",
    srcs = [
        "runner_test.cc",
        "verdict_test.cc",
    ],
    deps = [
        ":process",
        ":runner",
        ":verdict",
        "//third_party:gtest_main",
        "//xmlcore/testing:expectations",
    ],
)

cc_library(
    name = "source_case",
    srcs = ["source_case.cc"],
    hdrs = ["source_case.h"],
    deps = [
        ":experiment",
        ":results",
        "//experiments/data:datasets",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:xml_source",
        "//xmlcore/workload",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "directories",
    srcs = ["directories.cc"],
    hdrs = ["directories.h"],
    cold = True,
    deps = [
        ":experiment",
        "//experiments/data:datasets",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
    ],
)
