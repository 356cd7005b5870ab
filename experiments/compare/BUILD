load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_library")

cc_library(
    name = "contenders",
    srcs = ["contenders.cc"],
    hdrs = ["contenders.h"],
    deps = [
        ":subjects",
        "//experiments/harness:experiment",
        "//experiments/peers:basex",
        "//techniques",
        "//techniques:setup",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/workload",
    ],
)

cc_library(
    name = "contest",
    srcs = ["contest.cc"],
    hdrs = ["contest.h"],
    deps = [
        ":contenders",
        ":subjects",
        "//experiments/harness:experiment",
        "//experiments/harness:source_case",
        "//techniques:costs",
        "//techniques:draw",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:footprint",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/tree",
        "//xmlcore/workload",
    ],
)

xylem_experiment(
    name = "growth",
    data = [
        "//cli:xylem",
        "//experiments/peers:programs",
    ],
    paper = {
        "seconds": 480,
        "data_gb": 1,
        "scratch_gb": 4,
        "memory_gb": 5,
    },
    quick = {"seconds": 33},
    deps = [
        ":contenders",
        ":contest",
        ":subjects",
        "//experiments/harness:results",
        "//techniques:costs",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "subjects",
    srcs = ["subjects.cc"],
    hdrs = ["subjects.h"],
    deps = [
        "//experiments/binview:bitmaps",
        "//experiments/data:datasets",
        "//experiments/harness:experiment",
        "//experiments/harness:source_case",
        "//experiments/partition:setup",
        "//techniques:draw",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/workload",
        "//xmlcore/xpath:value",
    ],
)

xylem_experiment(
    name = "techniques",
    data = [
        "//cli:xylem",
        "//experiments/peers:programs",
    ],
    paper = {
        "seconds": 900,
        "scratch_gb": 2,
        "memory_gb": 2,
    },
    quick = {"seconds": 115},
    deps = [
        ":contenders",
        ":contest",
        ":subjects",
        "//experiments/harness:results",
        "//techniques:costs",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

xylem_experiment(
    name = "against_scan",
    data = ["//cli:xylem"],
    paper = {
        "seconds": 500,
        "data_gb": 2,
        "scratch_gb": 2,
        "memory_gb": 2,
    },
    quick = {"seconds": 60},
    deps = [
        "//experiments/harness:directories",
        "//experiments/harness:source_case",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)
