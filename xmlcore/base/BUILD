load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//:project"])

cc_library(
    name = "arena",
    hdrs = ["arena.h"],
)

cc_library(
    name = "characters",
    srcs = ["characters.cc"],
    hdrs = ["characters.h"],
)

cc_library(
    name = "large_array",
    srcs = ["large_array.cc"],
    hdrs = ["large_array.h"],
    deps = ["//third_party:absl"],
)

cc_library(
    name = "limits",
    hdrs = ["limits.h"],
)

cc_library(
    name = "status",
    srcs = [
        "status.cc",
        "strings.cc",
    ],
    hdrs = [
        "status.h",
        "strings.h",
    ],
    deps = ["//third_party:absl"],
)

cc_library(
    name = "random",
    hdrs = ["random.h"],
)

cc_library(
    name = "bytes",
    hdrs = ["bytes.h"],
)

cc_library(
    name = "ordered_pool",
    srcs = ["ordered_pool.cc"],
    hdrs = ["ordered_pool.h"],
)

cc_test(
    name = "bytes_test",
    size = "small",
    srcs = ["bytes_test.cc"],
    deps = [
        ":bytes",
        "//third_party:gtest_main",
    ],
)

cc_test(
    name = "threads_test",
    size = "small",
    srcs = [
        "crew_test.cc",
        "ordered_pool_test.cc",
    ],
    tags = ["threads"],
    deps = [
        ":crew",
        ":ordered_pool",
        "//third_party:gtest_main",
    ],
)

cc_library(
    name = "words",
    srcs = ["words.cc"],
    hdrs = ["words.h"],
    deps = [
        ":characters",
        "//third_party:unistring",
        "//xmlcore/simd:kernels",
    ],
)

cc_test(
    name = "words_test",
    size = "small",
    srcs = ["words_test.cc"],
    deps = [
        ":status",
        ":words",
        "//third_party:gtest_main",
    ],
)

cc_library(
    name = "rounded",
    srcs = ["rounded.cc"],
    hdrs = ["rounded.h"],
    deps = ["//third_party:absl"],
)

cc_library(
    name = "shell_word",
    srcs = ["shell_word.cc"],
    hdrs = ["shell_word.h"],
)

cc_library(
    name = "effect",
    hdrs = ["effect.h"],
    deps = ["//third_party:absl"],
)

cc_library(
    name = "crew",
    srcs = ["crew.cc"],
    hdrs = [
        "crew.h",
        "monitor.h",
    ],
    deps = [
        ":effect",
        ":ordered_pool",
        "//third_party:absl",
    ],
)
