load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(
    default_testonly = True,
    default_visibility = ["//:project"],
)

config_setting(
    name = "thread_sanitizer",
    values = {"copt": "-fsanitize=thread"},
)

cc_library(
    name = "must",
    srcs = ["must.cc"],
    hdrs = ["must.h"],
    cold = True,
    deps = ["//third_party:absl"],
)

cc_library(
    name = "expectations",
    hdrs = ["expectations.h"],
    deps = [
        ":must",
        "//third_party:absl",
        "//third_party:gtest",
    ],
)

cc_library(
    name = "files",
    srcs = ["files.cc"],
    hdrs = ["files.h"],
    cold = True,
    deps = [
        "//third_party:zlib",
        "//third_party:zstd",
    ],
)

cc_library(
    name = "generators",
    srcs = [
        "random_xml.cc",
        "random_xpath.cc",
    ],
    hdrs = [
        "random_xml.h",
        "random_xpath.h",
        "seeds.h",
    ],
    cold = True,
    deps = [
        "//xmlcore/base:random",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "libxml2_oracle",
    srcs = ["libxml2_oracle.cc"],
    hdrs = ["libxml2_oracle.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//third_party:libxml2",
        "//xmlcore/base:status",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "transcript",
    srcs = ["transcript.cc"],
    hdrs = ["transcript.h"],
    cold = True,
    deps = [
        "//third_party:absl",
        "//third_party:expat",
        "//xmlcore/base:status",
        "//xmlcore/reader",
    ],
)

cc_library(
    name = "first_difference",
    srcs = ["first_difference.cc"],
    hdrs = ["first_difference.h"],
    cold = True,
    deps = [
        ":must",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
    ],
)

cc_library(
    name = "same_answers",
    srcs = ["same_answers.cc"],
    hdrs = ["same_answers.h"],
    cold = True,
    deps = [
        ":files",
        ":first_difference",
        ":generators",
        ":must",
        "//third_party:gtest",
        "//xmlcore/base:status",
    ],
    alwayslink = True,
)

cc_test(
    name = "same_answers_test",
    size = "small",
    srcs = ["same_answers_test.cc"],
    deps = [
        ":expectations",
        ":same_answers",
        "//third_party:gtest_main",
        "//xmlcore/document",
    ],
)

cc_library(
    name = "stores",
    srcs = ["stores.cc"],
    hdrs = [
        "stores.h",
        "transcriber.h",
    ],
    cold = True,
    deps = [
        ":first_difference",
        ":must",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:store",
        "//xmlcore/workload",
        "//xmlcore/writer:event_writer",
        "//xmlcore/xpath:query",
    ],
)

exports_files(["testdata/sample.xml"])
