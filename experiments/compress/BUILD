load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_library")

xylem_experiment(
    name = "query_time",
    paper = {
        "seconds": 60,
        "scratch_gb": 1,
    },
    quick = {"seconds": 30},
    deps = [
        ":setup",
        "//compress",
        "//compress:compressed_document",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/workload",
    ],
)

xylem_experiment(
    name = "ratio",
    paper = {"seconds": 22},
    quick = {"seconds": 15},
    deps = [
        ":setup",
        "//compress",
        "//compress:compressed_document",
        "//compress:options",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/workload",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "setup",
    srcs = ["setup.cc"],
    hdrs = ["setup.h"],
    deps = [
        "//compress",
        "//compress:options",
        "//experiments/data:datasets",
        "//experiments/harness:experiment",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/workload",
    ],
)
