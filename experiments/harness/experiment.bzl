"""The one macro call that adds an experiment."""

load("//tools/build:cc.bzl", "cc_binary")

def xylem_experiment(name, deps = [], data = [], test_tags = [], quick = {}, paper = {}):
    """A benchmark from NAME.cc, which `./run reproduce` finds by its tag.

    NAME_test runs it on tiny data, which checks its answers but no timing, and
    that it has the tables and figures that the documentation takes from it.

    Args:
      name: of the benchmark and its source file.
      deps: what it needs beside the harness.
      data: the programs that it runs.
      test_tags: the tags of NAME_test.
      quick: what it takes at quick scale, on two cores and with an empty cache,
        for `./run reproduce` to announce: "seconds", "memory_gb", the "data_gb"
        that stay in the cache, and the "scratch_gb" that go when it ends.
      paper: the same at paper scale.
    """
    needs = [
        "{}_{}={}".format(scale, resource, amount)
        for scale, amounts in [("quick", quick), ("paper", paper)]
        for resource, amount in amounts.items()
    ]
    cc_binary(
        name = name,
        srcs = [name + ".cc"],
        data = data,
        local_defines = ["XYLEM_EXPERIMENT_LABEL='\"//{}:{}\"'".format(native.package_name(), name)],
        tags = ["experiment"] + needs,
        deps = deps + [
            "//experiments/harness:experiment",
            "//experiments/harness:main",
        ],
    )
    native.sh_test(
        name = name + "_test",
        size = "medium",
        srcs = ["//experiments/harness:experiment_test.sh"],
        args = [
            "$(rootpath :{})".format(name),
            "$(rootpath //experiments/report:record)",
        ],
        data = [
            ":" + name,
            "//:manual",
            "//experiments/report:record",
        ],
        tags = test_tags,
    )
