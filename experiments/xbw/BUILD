load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_library")

xylem_experiment(
    name = "joins",
    paper = {"seconds": 40},
    quick = {"seconds": 30},
    deps = [
        ":join_cases",
        ":subject",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xbw",
        "//xbw:pairs",
        "//xbw:set_wise",
        "//xbw:twig",
        "//xbw:twig_stack",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "join_cases",
    srcs = [
        "join_claims.cc",
        "join_methods.cc",
    ],
    hdrs = [
        "join_claims.h",
        "join_methods.h",
    ],
    deps = [
        ":subject",
        "//experiments/harness:experiment",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//xbw:pairs",
        "//xbw:published_methods",
        "//xbw:set_wise",
        "//xbw:structural_joins",
        "//xbw:twig",
        "//xmlcore/base:random",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

xylem_experiment(
    name = "rank_select",
    paper = {"seconds": 6},
    quick = {"seconds": 4},
    deps = [
        ":subject",
        "//experiments/data:datasets",
        "//experiments/harness:results",
        "//third_party:absl",
        "//xbw",
        "//xbw:wavelet_tree",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
    ],
)

xylem_experiment(
    name = "store",
    data = [
        "//cli:xylem",
        "//experiments/peers:programs",
    ],
    paper = {"seconds": 400},
    quick = {"seconds": 80},
    deps = [
        "//experiments/data:datasets",
        "//experiments/harness:directories",
        "//experiments/harness:process",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xbw:xbw_store",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/workload",
    ],
)

cc_library(
    name = "subject",
    srcs = ["subject.cc"],
    hdrs = ["subject.h"],
    deps = [
        "//experiments/data:datasets",
        "//third_party:absl",
        "//xbw",
        "//xbw:published_methods",
        "//xbw:structural_joins",
        "//xbw:transform",
        "//xbw:twig",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/tree:node",
    ],
)
