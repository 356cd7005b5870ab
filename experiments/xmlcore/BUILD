load("//experiments/harness:experiment.bzl", "xylem_experiment")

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
    deps = [":plain_answers"],
)

xylem_experiment(
    name = "loaded_queries",
    deps = [
        ":query_case",
        "//xmlcore/workload",
    ],
)

xylem_experiment(
    name = "parse",
    data = ["//experiments/peers:programs"],
    deps = [
        ":plain_answers",
        "//experiments/peers:all_engines",
    ],
)

xylem_experiment(
    name = "scaling",
    data = ["//cli:xylem"],
    deps = [":query_case"],
)
