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
)

cc_library(
    name = "limits",
    hdrs = ["limits.h"],
)

cc_library(
    name = "status",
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
