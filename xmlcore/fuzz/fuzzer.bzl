"""The one macro call that adds a fuzz target."""

load("//tools/build:cc.bzl", "cc_binary", "cc_library", "cc_test")

def xylem_fuzzer(name, deps):
    """NAME_fuzzer, for --config=fuzz, and NAME_test, from NAME.cc.

    Args:
      name: of the source file, which implements fuzz_target.h.
      deps: what it needs.
    """
    cc_library(
        name = name,
        testonly = True,
        srcs = [name + ".cc"],
        deps = deps + ["//xmlcore/fuzz:fuzz_target"],
        alwayslink = True,
    )
    cc_binary(
        name = name + "_fuzzer",
        testonly = True,
        tags = ["manual"],
        deps = [name, "//xmlcore/fuzz:libfuzzer_hooks"],
    )
    cc_test(
        name = name + "_test",
        size = "small",
        deps = [name, "//xmlcore/fuzz:replay"],
    )
