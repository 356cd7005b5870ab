"""The C++ rules of every package: Bazel's own, made quicker to compile."""

# Each way of compiling has its own precompiled header, as one fits only the
# flags that it was made with.
COPTS = {
    # Code that runs once for each process, or that only reports.
    "cold": select({
        "//tools/build:optimised": ["-O1"],
        "//conditions:default": ["-O0"],
    }),
    "hot": [],
    # Tests would compile for longer than they run.
    "test": ["-O0"],
}

def _joined(name, sources, testonly):
    """The files as one, in which each line keeps its place for messages."""
    native.genrule(
        name = name + "_joined",
        testonly = testonly,
        srcs = sources,
        outs = [name + "_joined.cc"],
        cmd = """awk 'FNR == 1 { printf "#line 1 %c%s%c\\n", 34, FILENAME, 34 } 1' $(SRCS) >$@""",
        tags = ["manual"],
        visibility = ["//visibility:private"],
    )
    return select({
        "//tools/build:apart": sources,
        "//conditions:default": [name + "_joined.cc"],
    })

def _declare(rule, name, way, attrs, apart = False):
    headers = [file for file in attrs.get("srcs", []) if file.endswith(".h")]
    sources = [file for file in attrs.get("srcs", []) if not file.endswith(".h")]

    # Another workspace has its own compiler and flags, which may not fit.
    if sources and native.repository_name() == "@":
        prelude = "//tools/build:" + way
        attrs["copts"] = COPTS[way] + ["-include", "$(execpath {})".format(prelude)] + attrs.get("copts", [])
        attrs["deps"] = attrs.get("deps", []) + [prelude]
        if len(sources) > 1 and not apart:
            attrs["srcs"] = headers + _joined(name, sources, way == "test" or attrs.get("testonly"))
    rule(name = name, **attrs)

def cc_library(name, cold = False, apart = False, **attrs):
    """A library, whose source files are compiled as one.

    Args:
      name: of the target.
      cold: it has no inner loop, so it is compiled with little optimisation.
      apart: its files are compiled one by one.
      **attrs: those of Bazel's rule.
    """
    _declare(native.cc_library, name, "cold" if cold else "hot", attrs, apart)

def cc_binary(name, cold = False, **attrs):
    _declare(native.cc_binary, name, "cold" if cold else "hot", attrs)

def cc_test(name, **attrs):
    _declare(native.cc_test, name, "test", attrs)
