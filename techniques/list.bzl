"""Turns a list of packages into the function Techniques()."""

load("//tools/build:cc.bzl", "cc_library")

_SOURCE = """\
#include "techniques/techniques.h"

namespace xylem {{

{declarations}

std::span<const Technique> Techniques() {{
  static const Technique all[] = {{kPlainDocument, {calls}}};
  return all;
}}

}}  // namespace xylem"""

def xylem_techniques(name, packages):
    """The library of techniques.h.

    Args:
      name: of the library.
      packages: each has a target `:technique`, which defines `AsTechnique()` in
        the namespace of the package's name.
    """
    source = _SOURCE.format(
        declarations = "\n".join(["namespace %s { const Technique& AsTechnique(); }" % package for package in packages]),
        calls = ", ".join([package + "::AsTechnique()" for package in packages]),
    )
    native.genrule(
        name = name + "_source",
        outs = [name + ".cc"],
        cmd = "cat >$@ <<'END'\n{}\nEND".format(source),
    )
    cc_library(
        name = name,
        srcs = [name + ".cc"],
        hdrs = ["techniques.h"],
        deps = ["//xmlcore/technique"] + ["//{}:technique".format(package) for package in packages],
    )
