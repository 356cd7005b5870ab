"""The macros that add a fuzz target."""

load("//tools/build:cc.bzl", "cc_binary", "cc_library", "cc_test")

def fuzz_target(name, deps):
    """The library NAME, from NAME.cc, and NAME_fuzzer, for --config=fuzz.

    A test that links NAME and //xmlcore/fuzz:replay runs its starting inputs.

    Args:
      name: of the source file, which implements fuzz_target.h or
        forged_store.h.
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

def xylem_fuzzer(name, deps):
    """A fuzz_target, and NAME_test, which runs its starting inputs.

    Args:
      name: as for fuzz_target.
      deps: the same.
    """
    fuzz_target(name, deps)
    cc_test(
        name = name + "_test",
        size = "small",
        deps = [name, "//xmlcore/fuzz:replay"],
    )
