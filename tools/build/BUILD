# How C++ is compiled: see "Build time" in docs/development.md.

load(":cc.bzl", "COPTS")
load(":precompiled_header.bzl", "precompiled_header")

package(default_visibility = ["//:project"])

config_setting(
    name = "optimised",
    values = {"compilation_mode": "opt"},
)

config_setting(
    name = "apart",
    define_values = {"files": "apart"},
)

[
    precompiled_header(
        name = way,
        hdrs = ["prelude.h"] + (["test_prelude.h"] if way == "test" else []),
        copts = copts,
        deps = ["//third_party:absl"] + (["//third_party:gtest"] if way == "test" else []),
    )
    for way, copts in COPTS.items()
]
