load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_library")

cc_library(
    name = "generator",
    srcs = ["generator.cc"],
    hdrs = ["generator.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

xylem_experiment(
    name = "hit_rate",
    paper = {
        "seconds": 1500,
        "data_gb": 1,
        "memory_gb": 3,
    },
    quick = {"seconds": 90},
    deps = [
        ":generator",
        ":replay",
        ":sweep",
        ":trace",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "literal_log",
    srcs = ["literal_log.cc"],
    hdrs = ["literal_log.h"],
    deps = [
        ":trace",
        "//experiments/harness:results",
        "//semcache:options",
        "//semcache/catalog",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)

xylem_experiment(
    name = "lookup",
    paper = {"seconds": 5},
    quick = {"seconds": 6},
    deps = [
        "//experiments/harness:results",
        "//semcache:options",
        "//semcache/answerability",
        "//semcache/catalog",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/xpath:query",
    ],
)

xylem_experiment(
    name = "query_time",
    paper = {
        "seconds": 130,
        "data_gb": 3,
        "memory_gb": 6,
    },
    quick = {"seconds": 20},
    deps = [
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//semcache:cache",
        "//semcache:cached_source",
        "//semcache:options",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "replay",
    srcs = ["replay.cc"],
    hdrs = ["replay.h"],
    deps = [
        ":trace",
        "//semcache:options",
        "//semcache/answerability",
        "//semcache/catalog",
        "//third_party:absl",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "sweep",
    srcs = [
        "all_pairs.cc",
        "all_pairs.h",
        "hit_rate_claims.cc",
        "sweep.cc",
    ],
    hdrs = [
        "hit_rate_claims.h",
        "sweep.h",
    ],
    deps = [
        ":literal_log",
        ":replay",
        ":trace",
        "//experiments/harness:experiment",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//experiments/harness:verdict",
        "//semcache/answerability",
        "//semcache/catalog",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

xylem_experiment(
    name = "mean_time",
    paper = {"seconds": 300},
    quick = {"seconds": 30},
    deps = [
        ":generator",
        ":replay",
        ":trace",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//semcache:cached_source",
        "//semcache:query_processor",
        "//semcache/storage",
        "//third_party:absl",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/source:xml_source",
    ],
)

cc_library(
    name = "trace",
    srcs = ["trace.cc"],
    hdrs = ["trace.h"],
    deps = [
        ":generator",
        "//experiments/data:datasets",
        "//semcache/answerability",
        "//semcache/catalog",
        "//semcache/view",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/source",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)

xylem_experiment(
    name = "command",
    data = ["//cli:xylem"],
    paper = {"seconds": 7},
    quick = {"seconds": 4},
    deps = [
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/xpath:query",
    ],
)
