package(default_visibility = ["//:project"])

cc_library(
    name = "kernels",
    srcs = [
        "portable_kernels.cc",
        "vector_kernels.cc",
    ],
    hdrs = ["kernels.h"],
    textual_hdrs = ["vector_kernels.cc"],
    deps = [
        "//third_party:highway",
        "//xmlcore/base:characters",
    ],
)
