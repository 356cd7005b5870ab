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
        "chunk_joiner.cc",
        "chunk_joiner.h",
        "chunk_pipeline.cc",
        "chunk_pipeline.h",
        "chunk_queue.cc",
        "chunk_queue.h",
        "chunker.cc",
        "chunker.h",
        "event_maker.cc",
        "event_maker.h",
        "expander.cc",
        "expander.h",
        "lane.cc",
        "lane.h",
        "open_tags.cc",
        "open_tags.h",
        "portion.cc",
        "prolog.cc",
        "prolog.h",
        "range_cutter.cc",
        "range_cutter.h",
        "range_reader.cc",
        "range_reader.h",
        "reader.cc",
        "reader_tools.h",
        "resolver.cc",
        "resolver.h",
        "share_outliner.cc",
        "share_outliner.h",
        "workspace.cc",
    ],
    hdrs = [
        "portion.h",
        "range_consumer.h",
        "reader.h",
        "workspace.h",
    ],
    visibility = ["//visibility:public"],
    deps = [
        ":event",
        ":tokenizer",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/base:crew",
        "//xmlcore/base:effect",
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
        "//xmlcore/io:read_log",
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

cc_library(
    name = "spelled_options",
    hdrs = ["spelled_options.h"],
    visibility = ["//:project"],
    deps = [
        ":reader",
        "//xmlcore/base:bytes",
    ],
)
