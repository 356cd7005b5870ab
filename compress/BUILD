load("//tools/build:cc.bzl", "cc_library")
load("//xmlcore/testing:store_tests.bzl", "store_tests")

# The public interface.

cc_library(
    name = "compress",
    srcs = ["compress.cc"],
    hdrs = ["compress.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":cold_selection",
        ":digest",
        ":options",
        ":own_markup",
        ":sequential_scanner",
        ":stretches",
        ":structure_table",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/source:store",
        "//xmlcore/store:fresh_prefix",
        "//xmlcore/workload",
        "//xmlcore/workload:binding",
    ],
)

cc_library(
    name = "compressed_document",
    srcs = ["compressed_document.cc"],
    hdrs = ["compressed_document.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":block",
        ":own_markup",
        ":sequential_scanner",
        ":stretches",
        ":structure_table",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/source",
        "//xmlcore/source:reader_source",
        "//xmlcore/source:statistics",
        "//xmlcore/source:store",
        "//xmlcore/source:xml_source",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_table",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "options",
    hdrs = ["options.h"],
    visibility = ["//visibility:public"],
)

# From chapter 4 of Nakao's thesis.

cc_library(
    name = "cold_selection",
    srcs = ["cold_selection.cc"],
    hdrs = ["cold_selection.h"],
    deps = [
        ":options",
        ":own_markup",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:path_automaton",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_walk",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/workload",
        "//xmlcore/workload:binding",
        "//xmlcore/xpath:parser",
    ],
)

cc_library(
    name = "block",
    srcs = ["block.cc"],
    hdrs = ["block.h"],
    deps = [
        ":options",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:gzip_block",
        "//xmlcore/io:zstd_block",
    ],
)

cc_library(
    name = "structure_table",
    srcs = ["structure_table.cc"],
    hdrs = ["structure_table.h"],
    deps = [
        ":block",
        ":options",
        ":own_markup",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/io:output",
        "//xmlcore/io:random_access_file",
        "//xmlcore/store:checksum",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_table",
    ],
)

# Ours: stretches, which a query can jump over.

cc_library(
    name = "stretches",
    srcs = [
        "stretch_drafter.cc",
        "stretch_reader.cc",
        "stretch_writer.cc",
    ],
    hdrs = [
        "stretch_drafter.h",
        "stretch_reader.h",
        "stretch_writer.h",
    ],
    deps = [
        ":block",
        ":cold_selection",
        ":options",
        ":own_markup",
        ":structure_table",
        "//third_party:absl",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/store:checksum",
        "//xmlcore/store:part_list",
        "//xmlcore/store:path_table",
        "//xmlcore/store:path_walk",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:event_writer",
    ],
)

# Ours: the file as XML, which other tools may have rewritten.

cc_library(
    name = "own_markup",
    hdrs = ["own_markup.h"],
    deps = [
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/reader:event",
        "//xmlcore/writer:event_writer",
    ],
)

cc_library(
    name = "digest",
    srcs = ["digest.cc"],
    hdrs = ["digest.h"],
    deps = [
        ":own_markup",
        "//third_party:absl",
        "//third_party:xxhash",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/store:checksum",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "sequential_scanner",
    srcs = ["sequential_scanner.cc"],
    hdrs = ["sequential_scanner.h"],
    deps = [
        ":block",
        ":digest",
        ":own_markup",
        ":structure_table",
        "//third_party:absl",
        "//xmlcore/analysis:path_automaton",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:arena",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/tree:id_index",
        "//xmlcore/tree:node",
        "//xmlcore/writer:event_writer",
        "//xmlcore/writer:xml_writer",
    ],
)

# The tests and the fuzzer.

store_tests(
    name = "tests",
    srcs = ["same_answers_test.cc"],
    fuzz_deps = [
        ":compress",
        ":compressed_document",
        ":options",
        ":own_markup",
        ":structure_table",
        "//xmlcore/io:random_access_file",
    ],
    threaded_srcs = ["compress_test.cc"],
    deps = [
        ":compress",
        ":compressed_document",
        ":options",
        "//xmlcore/document",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    cold = True,
    visibility = ["//techniques:__pkg__"],
    deps = [
        ":compress",
        ":compressed_document",
        ":options",
        "//xmlcore/base:status",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
        "//xmlcore/technique:store_builder",
    ],
)
