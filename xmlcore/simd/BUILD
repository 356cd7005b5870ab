load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "kernels",
    srcs = [
        "portable_kernels.cc",
        "vector_kernels.cc",
    ],
    hdrs = ["kernels.h"],
    apart = True,  # Highway includes vector_kernels.cc again for each processor.
    textual_hdrs = ["vector_kernels.cc"],
    deps = [
        "//third_party:highway",
        "//xmlcore/base:characters",
    ],
)

cc_test(
    name = "kernels_test",
    size = "small",
    srcs = ["kernels_test.cc"],
    deps = [
        ":kernels",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/testing:generators",
    ],
)
