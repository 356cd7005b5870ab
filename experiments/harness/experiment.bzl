"""The one macro call that adds an experiment."""

load("//tools/build:cc.bzl", "cc_binary", "cc_library", "cc_test")

def xylem_experiment(name, deps = [], data = [], test_tags = [], quick = {}, paper = {}):
    """A benchmark from NAME.cc, which `./run reproduce` finds by its tag.

    NAME_test runs it on tiny data, which checks its answers but no timing.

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
    definition = 'namespace xylem::experiments {{ extern const char* const kTarget = "//{}:{}"; }}'
    native.genrule(
        name = name + "_label",
        outs = [name + "_label.cc"],
        cmd = "echo '{}' > $@".format(definition.format(native.package_name(), name)),
    )
    cc_library(
        name = name + "_definition",
        srcs = [name + ".cc", name + "_label.cc"],
        data = data,
        deps = deps + ["//experiments/harness:experiment"],
        alwayslink = True,
    )
    parts = [name + "_definition", "//experiments/harness:main"]
    needs = [
        "{}_{}={}".format(scale, resource, amount)
        for scale, amounts in [("quick", quick), ("paper", paper)]
        for resource, amount in amounts.items()
    ]
    cc_binary(name = name, tags = ["experiment"] + needs, deps = parts)
    cc_test(
        name = name + "_test",
        size = "medium",
        tags = test_tags,
        args = ["--scale=test", "--benchmark_repetitions=1", "--benchmark_min_time=0.0001"],
        deps = parts,
    )
