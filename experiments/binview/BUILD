load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_binary", "cc_library")

cc_library(
    name = "bitmaps",
    srcs = ["bitmaps.cc"],
    hdrs = ["bitmaps.h"],
    visibility = ["//experiments/compare:__pkg__"],
    deps = [
        "//binview:binary_file",
        "//experiments/data:datasets",
        "//experiments/harness:experiment",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/writer:event_writer",
        "//xmlcore/xpath:query",
    ],
)

cc_binary(
    name = "probe",
    srcs = ["probe_main.cc"],
    deps = [
        "//binview:view",
        "//experiments/harness:experiment",
        "//third_party:absl",
        "//third_party:rapidxml",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

xylem_experiment(
    name = "queries",
    data = [
        ":probe",
        "//cli:xylem",
    ],
    paper = {
        "seconds": 640,
        "data_gb": 7,
    },
    quick = {"seconds": 35},
    deps = [
        ":bitmaps",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

xylem_experiment(
    name = "rewriting",
    data = [
        "//cli:xylem",
        "//experiments/peers:programs",
    ],
    paper = {"seconds": 120},
    quick = {"seconds": 38},
    deps = [
        ":bitmaps",
        "//binview:view",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

xylem_experiment(
    name = "traversal",
    data = [":probe"],
    paper = {
        "seconds": 420,
        "data_gb": 3,
    },
    quick = {"seconds": 25},
    deps = [
        ":bitmaps",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
    ],
)

xylem_experiment(
    name = "updates",
    data = [":probe"],
    paper = {
        "seconds": 26,
        "scratch_gb": 1,
    },
    quick = {"seconds": 10},
    deps = [
        ":bitmaps",
        "//binview:view",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)
