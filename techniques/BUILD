# The one list of techniques, and what `xylem advise` and the comparison share
# for trying them side by side.

load("//tools/build:cc.bzl", "cc_library", "cc_test")
load(":list.bzl", "xylem_techniques")

package(default_visibility = [
    "//cli:__subpackages__",
    "//experiments:__subpackages__",
])

xylem_techniques(
    name = "techniques",
    # In the order of the help and of the comparison; do not sort.
    packages = [
        "compress",
        "partition",
        "index",
        "xbw",
        "semcache",
        "binview",
    ],
)

cc_library(
    name = "costs",
    srcs = ["costs.cc"],
    hdrs = ["costs.h"],
    cold = True,
    deps = [
        "//xmlcore/base:rounded",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "draw",
    srcs = ["draw.cc"],
    hdrs = ["draw.h"],
    cold = True,
    deps = ["//xmlcore/workload"],
)

cc_library(
    name = "setup",
    srcs = ["setup.cc"],
    hdrs = ["setup.h"],
    cold = True,
    deps = ["//xmlcore/technique"],
)

cc_test(
    name = "techniques_test",
    size = "small",
    srcs = [
        "costs_test.cc",
        "draw_test.cc",
    ],
    deps = [
        ":costs",
        ":draw",
        "//third_party:gtest_main",
        "//xmlcore/io:input",
        "//xmlcore/testing:expectations",
    ],
)
