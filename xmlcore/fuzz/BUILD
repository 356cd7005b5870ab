load("//tools/build:cc.bzl", "cc_library")
load(":fuzzer.bzl", "xylem_fuzzer")

package(
    default_testonly = True,
    default_visibility = ["//:project"],
)

cc_library(
    name = "fuzz_target",
    hdrs = ["fuzz_target.h"],
)

cc_library(
    name = "libfuzzer_hooks",
    srcs = ["libfuzzer_hooks.cc"],
    deps = [":fuzz_target"],
    alwayslink = True,
)

cc_library(
    name = "replay",
    srcs = ["replay_test.cc"],
    deps = [
        ":fuzz_target",
        "//third_party:gtest",
        "//third_party:gtest_main",
    ],
    alwayslink = True,
)

xylem_fuzzer(
    name = "reader",
    deps = [
        "//xmlcore/base:status",
        "//xmlcore/simd:kernels",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:transcript",
    ],
)

xylem_fuzzer(
    name = "store",
    deps = [
        "//third_party:xxhash",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/store:store_file",
        "//xmlcore/testing:files",
    ],
)

xylem_fuzzer(
    name = "workload",
    deps = [
        "//xmlcore/base:status",
        "//xmlcore/testing:files",
        "//xmlcore/workload",
    ],
)

xylem_fuzzer(
    name = "xpath",
    deps = [
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/source:xml_source",
        "//xmlcore/testing:first_difference",
        "//xmlcore/testing:generators",
    ],
)

cc_library(
    name = "forged_store",
    srcs = ["forged_store.cc"],
    hdrs = ["forged_store.h"],
    deps = [
        ":fuzz_target",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:zstd_block",
        "//xmlcore/reader",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:store",
        "//xmlcore/store:store_file",
        "//xmlcore/testing:files",
        "//xmlcore/testing:must",
        "//xmlcore/testing:stores",
    ],
    alwayslink = True,
)
