load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_library")

cc_library(
    name = "plain_answers",
    hdrs = ["plain_answers.h"],
    deps = [
        "//experiments/data:datasets",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "query_case",
    srcs = ["query_case.cc"],
    hdrs = ["query_case.h"],
    deps = [
        "//experiments/harness:experiment",
        "//experiments/peers:all_engines",
        "//third_party:xxhash",
        "//xmlcore/base:status",
    ],
)

xylem_experiment(
    name = "cold_query",
    data = [
        "//cli:xylem",
        "//experiments/peers:programs",
    ],
    paper = {
        "seconds": 90,
        "data_gb": 2,
        "memory_gb": 2,
    },
    quick = {"seconds": 45},
    deps = [":plain_answers"],
)

xylem_experiment(
    name = "loaded_queries",
    paper = {
        "seconds": 200,
        "memory_gb": 4,
    },
    quick = {"seconds": 60},
    deps = [
        ":query_case",
        "//xmlcore/base:status",
        "//xmlcore/workload",
    ],
)

xylem_experiment(
    name = "parse",
    data = ["//experiments/peers:programs"],
    paper = {"seconds": 95},
    quick = {"seconds": 42},
    deps = [
        ":plain_answers",
        "//experiments/peers:all_engines",
    ],
)

xylem_experiment(
    name = "scaling",
    data = ["//cli:xylem"],
    paper = {
        "seconds": 900,
        "scratch_gb": 4,
        "data_gb": 2,
        "memory_gb": 5,
    },
    quick = {"seconds": 90},
    deps = [
        ":query_case",
        "//techniques",
        "//techniques:setup",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
    ],
)

xylem_experiment(
    name = "collections",
    data = [
        "//cli:xylem",
        "//experiments/peers:programs",
    ],
    paper = {
        "seconds": 30,
        "memory_gb": 1,
    },
    quick = {
        "seconds": 30,
        "memory_gb": 1,
    },
    deps = [
        ":plain_answers",
        "//experiments/harness:directories",
        "//experiments/harness:source_case",
        "//xmlcore/source:collection",
    ],
)

xylem_experiment(
    name = "threads",
    paper = {
        "seconds": 220,
        "data_gb": 2,
        "memory_gb": 4,
    },
    quick = {"seconds": 16},
    deps = [
        "//experiments/harness:source_case",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/reader",
    ],
)

xylem_experiment(
    name = "natural_queries",
    data = ["//cli:xylem"],
    paper = {
        "seconds": 70,
        "data_gb": 1,
        "memory_gb": 6,
    },
    quick = {"seconds": 8},
    deps = [
        "//experiments/harness:source_case",
        "//xmlcore/base:characters",
        "//xmlcore/base:random",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/document",
    ],
)
