load("//experiments/harness:experiment.bzl", "xylem_experiment")

xylem_experiment(
    name = "ranks",
    data = [
        "//cli:xylem",
        "//cli:xylem-mpi",
    ],
    paper = {
        "seconds": 120,
        "scratch_gb": 5,
    },
    quick = {"seconds": 45},
    test_tags = ["mpi"],
    deps = [
        "//experiments/data:datasets",
        "//experiments/harness:json",
        "//experiments/harness:results",
        "//experiments/harness:source_case",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
    ],
)
