load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_library")

xylem_experiment(
    name = "query_time",
    paper = {
        "seconds": 370,
        "data_gb": 1,
        "scratch_gb": 11,
        "memory_gb": 4,
    },
    quick = {"seconds": 18},
    deps = [
        ":setup",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//index:index_store",
        "//index:options",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:footprint",
        "//xmlcore/source",
        "//xmlcore/tree:axes",
        "//xmlcore/workload",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "setup",
    srcs = ["setup.cc"],
    hdrs = ["setup.h"],
    deps = [
        "//experiments/data:datasets",
        "//experiments/data:inex",
        "//experiments/harness:experiment",
        "//experiments/harness:source_case",
        "//index:builder",
        "//index:options",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:collection",
    ],
)

xylem_experiment(
    name = "sizes",
    paper = {
        "seconds": 1180,
        "data_gb": 1,
        "scratch_gb": 18,
        "memory_gb": 7,
    },
    quick = {"seconds": 20},
    deps = [
        ":setup",
        "//experiments/data:inex",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//index:index_store",
        "//index:options",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/xpath:query",
    ],
)

xylem_experiment(
    name = "xmark",
    data = [
        "//cli:xylem",
        "//experiments/peers:programs",
    ],
    paper = {
        "seconds": 600,
        "data_gb": 2,
        "scratch_gb": 3,
        "memory_gb": 2,
    },
    quick = {"seconds": 28},
    deps = [
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//experiments/peers:basex",
        "//index:index_store",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:footprint",
        "//xmlcore/workload",
    ],
)

xylem_experiment(
    name = "collections",
    data = ["//cli:xylem"],
    paper = {
        "seconds": 70,
        "scratch_gb": 1,
        "memory_gb": 1,
    },
    quick = {
        "seconds": 20,
        "memory_gb": 1,
    },
    deps = [
        "//experiments/harness:directories",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/io:file_stamp",
    ],
)
