load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//visibility:public"])

cc_library(
    name = "source",
    srcs = ["source.cc"],
    hdrs = ["source.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:effect",
        "//xmlcore/base:status",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "result_printer",
    srcs = ["result_printer.cc"],
    hdrs = ["result_printer.h"],
    deps = [
        ":source",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/writer:json",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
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
    srcs = ["xml_source.cc"],
    hdrs = ["xml_source.h"],
    deps = [
        ":reader_source",
        ":source",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "reader_source",
    srcs = [
        "cut_judge.cc",
        "cut_judge.h",
        "path_printer.cc",
        "path_printer.h",
        "plan_cache.cc",
        "reader_source.cc",
        "scan.cc",
        "scout.cc",
        "streamer.cc",
        "streamer.h",
        "totals.cc",
        "window.cc",
        "window.h",
    ],
    hdrs = [
        "plan_cache.h",
        "reader_source.h",
        "scan.h",
        "scanner.h",
        "scout.h",
        "totals.h",
    ],
    visibility = ["//:project"],
    deps = [
        ":projector",
        ":source",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/analysis:path_automaton",
        "//xmlcore/analysis:projection",
        "//xmlcore/analysis:stream_plan",
        "//xmlcore/base:large_array",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/tree:node",
        "//xmlcore/writer:event_writer",
        "//xmlcore/writer:xml_writer",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "collection",
    srcs = [
        "collection.cc",
        "directory_walk.cc",
    ],
    hdrs = [
        "collection.h",
        "directory_walk.h",
    ],
    visibility = ["//:project"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
    ],
)

cc_library(
    name = "namespace_hint",
    srcs = ["namespace_hint.cc"],
    hdrs = ["namespace_hint.h"],
    cold = True,
    visibility = ["//:project"],
    deps = [
        ":source",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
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
    srcs = [
        "bad_input_test.cc",
        "explain_test.cc",
        "namespace_hint_test.cc",
        "ranges_test.cc",
        "two_passes_test.cc",
        "xml_source_test.cc",
    ],
    tags = [
        "threads",
    ],
    deps = [
        ":namespace_hint",
        ":reader_source",
        ":result_printer",
        ":xml_source",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/reader",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:same_answers",
    ],
)

cc_library(
    name = "store",
    srcs = ["store.cc"],
    hdrs = ["store.h"],
    deps = [
        ":source",
        "//third_party:absl",
        "//xmlcore/base:effect",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "tree_reader",
    srcs = ["tree_reader.cc"],
    hdrs = ["tree_reader.h"],
    visibility = ["//:project"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:characters",
        "//xmlcore/base:limits",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:node",
    ],
)
