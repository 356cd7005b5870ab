cc_library(
    name = "store_file",
    srcs = ["store_file.cc"],
    hdrs = ["store_file.h"],
    visibility = ["//:project"],
    deps = [
        "//third_party:absl",
        "//third_party:xxhash",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
    ],
)

cc_test(
    name = "store_file_test",
    size = "small",
    srcs = ["store_file_test.cc"],
    data = glob(["testdata/*"]),
    deps = [
        ":store_file",
        "//third_party:gtest_main",
        "//xmlcore/io:input",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
    ],
)
