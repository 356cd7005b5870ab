load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_library")

xylem_experiment(
    name = "merging",
    paper = {"seconds": 4},
    quick = {"seconds": 2},
    deps = [
        ":setup",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//partition:candidates",
        "//partition:census",
        "//partition:file_plan",
        "//partition:merge_optimizers",
        "//partition:merging",
        "//partition:options",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/store:guide",
        "//xmlcore/tree:path_summary",
        "//xmlcore/workload",
        "//xmlcore/workload:binding",
        "//xmlcore/xpath:query",
    ],
)

xylem_experiment(
    name = "query_time",
    paper = {"seconds": 17},
    quick = {"seconds": 20},
    deps = [
        ":setup",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//partition",
        "//partition:options",
        "//partition:partitioned_document",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/workload",
    ],
)

cc_library(
    name = "setup",
    hdrs = ["setup.h"],
    visibility = ["//experiments/compare:__pkg__"],
)
