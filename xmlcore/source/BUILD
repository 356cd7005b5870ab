package(default_visibility = ["//visibility:public"])

cc_library(
    name = "source",
    srcs = ["source.cc"],
    hdrs = ["source.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/tree",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "result_printer",
    srcs = ["result_printer.cc"],
    hdrs = ["result_printer.h"],
    deps = [
        ":source",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/writer:json",
        "//xmlcore/writer:tree_writer",
    ],
)

cc_library(
    name = "projector",
    srcs = ["projector.cc"],
    hdrs = ["projector.h"],
    visibility = ["//:project"],
    deps = [
        "//xmlcore/analysis:path_automaton",
        "//xmlcore/base:large_array",
        "//xmlcore/document:builder",
        "//xmlcore/reader:event",
    ],
)

cc_library(
    name = "xml_source",
    srcs = [
        "streamer.cc",
        "streamer.h",
        "xml_source.cc",
    ],
    hdrs = ["xml_source.h"],
    deps = [
        ":projector",
        ":source",
        "//third_party:absl",
        "//xmlcore/analysis:stream_plan",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/reader",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:parser",
    ],
)

cc_library(
    name = "collection",
    srcs = ["collection.cc"],
    hdrs = ["collection.h"],
    visibility = ["//:project"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
    ],
)

cc_library(
    name = "namespace_hint",
    srcs = ["namespace_hint.cc"],
    hdrs = ["namespace_hint.h"],
    visibility = ["//:project"],
    deps = [
        ":source",
        "//xmlcore/base:status",
        "//xmlcore/xpath:parser",
    ],
)

cc_library(
    name = "statistics",
    srcs = ["statistics.cc"],
    hdrs = ["statistics.h"],
    visibility = ["//:project"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/tree:path_summary",
    ],
)

cc_test(
    name = "xml_source_test",
    size = "medium",
    srcs = ["xml_source_test.cc"],
    deps = [
        ":xml_source",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:same_answers",
    ],
)
