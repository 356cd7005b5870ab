"""The C++ rules of every package: Bazel's own, with precompiled headers."""

# Each way of compiling has its own precompiled header, as one fits only the
# flags that it was made with.
_OPTIMISATION = {
    # Code that runs once for each process, or that only reports.
    "cold": ["-O1"],
    "hot": [],
    # Tests would compile for longer than they run.
    "test": ["-O0"],
}

WAYS = _OPTIMISATION.keys()

def copts_of(way):
    return select({
        "//tools/build:optimised": _OPTIMISATION[way],
        "//conditions:default": [],
    })

def _with_prelude(attrs, way):
    # Another workspace has its own compiler and flags, which may not fit.
    if native.repository_name() != "@":
        return attrs
    if not [source for source in attrs.get("srcs", []) if not source.endswith(".h")]:
        return attrs
    prelude = "//tools/build:" + way
    return dict(
        attrs,
        copts = copts_of(way) + ["-include", "$(execpath {})".format(prelude)] + attrs.get("copts", []),
        deps = attrs.get("deps", []) + [prelude],
    )

def cc_library(name, cold = False, **attrs):
    """A library.

    Args:
      name: of the target.
      cold: it has no inner loop, so it is compiled with little optimisation.
      **attrs: those of Bazel's rule.
    """
    native.cc_library(name = name, **_with_prelude(attrs, "cold" if cold else "hot"))

def cc_binary(name, cold = False, **attrs):
    native.cc_binary(name = name, **_with_prelude(attrs, "cold" if cold else "hot"))

def cc_test(name, **attrs):
    native.cc_test(name = name, **_with_prelude(attrs, "test"))
