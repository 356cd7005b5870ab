load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//xmlcore:__subpackages__"])

cc_library(
    name = "syntax",
    srcs = ["syntax.cc"],
    hdrs = ["syntax.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "xml_text",
    srcs = ["xml_text.cc"],
    hdrs = ["xml_text.h"],
    deps = [
        ":syntax",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:decompress",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
        "//xmlcore/io:warning_sink",
    ],
)

cc_library(
    name = "dtd",
    srcs = [
        "dtd.cc",
        "dtd_parser.cc",
        "dtd_scanner.cc",
        "dtd_scanner.h",
        "external_entity.cc",
        "external_entity.h",
        "xhtml_entities.cc",
        "xhtml_entities.h",
    ],
    hdrs = [
        "dtd.h",
        "dtd_parser.h",
    ],
    deps = [
        ":syntax",
        ":xml_text",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:position",
        "//xmlcore/io:read_log",
    ],
)

cc_test(
    name = "xml_text_test",
    size = "small",
    srcs = ["xml_text_test.cc"],
    deps = [
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:transcript",
    ],
)

cc_test(
    name = "dtd_test",
    size = "small",
    srcs = ["dtd_test.cc"],
    deps = [
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:transcript",
    ],
)
