load("//tools/build:cc.bzl", "cc_library", "cc_test")

cc_library(
    name = "event",
    hdrs = [
        "event.h",
        "options.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        "//xmlcore/simd:kernels",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "tokenizer",
    srcs = [
        "chunk.cc",
        "raw_names.cc",
        "tokenizer.cc",
    ],
    hdrs = [
        "chunk.h",
        "raw_names.h",
        "token.h",
        "tokenizer.h",
    ],
    deps = [
        ":event",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:characters",
        "//xmlcore/base:large_array",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/dtd:syntax",
        "//xmlcore/io:position",
        "//xmlcore/simd:kernels",
    ],
)

cc_library(
    name = "reader",
    srcs = [
        "chunk_pipeline.cc",
        "chunk_pipeline.h",
        "chunker.cc",
        "chunker.h",
        "expander.cc",
        "expander.h",
        "prolog.cc",
        "prolog.h",
        "reader.cc",
        "resolver.cc",
        "resolver.h",
    ],
    hdrs = ["reader.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":event",
        ":tokenizer",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:characters",
        "//xmlcore/base:large_array",
        "//xmlcore/base:limits",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/dtd",
        "//xmlcore/dtd:syntax",
        "//xmlcore/dtd:xml_text",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/io:position",
        "//xmlcore/simd:kernels",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:node",
    ],
)

cc_test(
    name = "reader_test",
    size = "medium",
    srcs = ["reader_test.cc"],
    tags = ["threads"],
    deps = [
        ":reader",
        "//third_party:gtest_main",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/simd:kernels",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:transcript",
    ],
)

cc_library(
    name = "reader_factory",
    hdrs = ["reader_factory.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":event",
        ":reader",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
    ],
)

cc_library(
    name = "stored_xml",
    srcs = ["stored_xml.cc"],
    hdrs = ["stored_xml.h"],
    visibility = ["//:project"],
    deps = [
        ":event",
        ":reader",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:node",
    ],
)
