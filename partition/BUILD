load("//tools/build:cc.bzl", "cc_library")
load("//xmlcore/testing:store_tests.bzl", "store_tests")

# The public interface.

cc_library(
    name = "partition",
    srcs = ["partition.cc"],
    hdrs = ["partition.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":catalog",
        ":census",
        ":cutter",
        ":file_plan",
        ":fragment_writer",
        ":options",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_directory",
        "//xmlcore/io:input",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader:reader_factory",
        "//xmlcore/store:store_file",
        "//xmlcore/workload",
        "//xmlcore/workload:binding",
    ],
)

cc_library(
    name = "partitioned_document",
    srcs = ["partitioned_document.cc"],
    hdrs = ["partitioned_document.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":catalog",
        ":census",
        ":merged_streams",
        ":published_query",
        ":rewriting",
        ":slice",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/source",
        "//xmlcore/source:reader_source",
        "//xmlcore/source:store",
        "//xmlcore/store:guide",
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

cc_library(
    name = "slice",
    hdrs = ["slice.h"],
    visibility = ["//visibility:public"],
)

# From chapter 5 of Nakao's thesis.

cc_library(
    name = "census",
    srcs = ["census.cc"],
    hdrs = ["census.h"],
    visibility = ["//:project"],
    deps = [
        ":options",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/store:fresh_prefix",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_walk",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:event_writer",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "candidates",
    srcs = ["candidates.cc"],
    hdrs = ["candidates.h"],
    visibility = ["//:project"],
    deps = [
        ":census",
        ":merging",
        ":options",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/workload",
    ],
)

cc_library(
    name = "merging",
    srcs = ["merging.cc"],
    hdrs = ["merging.h"],
    visibility = ["//:project"],
)

cc_library(
    name = "cutter",
    srcs = ["cutter.cc"],
    hdrs = ["cutter.h"],
    deps = [
        ":catalog",
        ":file_plan",
        ":fragment_writer",
        ":options",
        "//third_party:absl",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/store:path_walk",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:event_writer",
        "//xmlcore/writer:xml_writer",
    ],
)

cc_library(
    name = "catalog",
    srcs = ["catalog.cc"],
    hdrs = ["catalog.h"],
    deps = [
        ":census",
        "//third_party:absl",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_table",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "rewriting",
    srcs = ["rewriting.cc"],
    hdrs = ["rewriting.h"],
    deps = [
        ":catalog",
        "//third_party:absl",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "published_query",
    srcs = ["published_query.cc"],
    hdrs = ["published_query.h"],
    deps = [
        ":catalog",
        ":merged_streams",
        ":rewriting",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader:event",
        "//xmlcore/source",
        "//xmlcore/source:xml_source",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:event_writer",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
    ],
)

# Ours: planning and writing the files.

cc_library(
    name = "merge_optimizers",
    srcs = ["merge_optimizers.cc"],
    hdrs = ["merge_optimizers.h"],
    visibility = ["//:project"],
    deps = [
        ":merging",
        "//xmlcore/base:random",
    ],
)

cc_library(
    name = "file_plan",
    srcs = ["file_plan.cc"],
    hdrs = ["file_plan.h"],
    visibility = ["//:project"],
    deps = [
        ":candidates",
        ":census",
        ":merge_optimizers",
        ":merging",
        ":options",
        "//third_party:absl",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/tree:path_summary",
        "//xmlcore/workload",
        "//xmlcore/workload:binding",
    ],
)

cc_library(
    name = "fragment_writer",
    srcs = ["fragment_writer.cc"],
    hdrs = ["fragment_writer.h"],
    deps = [
        ":catalog",
        ":file_plan",
        ":options",
        "//third_party:absl",
        "//xmlcore/analysis:parts",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_directory",
        "//xmlcore/io:atomic_file",
        "//xmlcore/store:checksum",
        "//xmlcore/store:part_list",
        "//xmlcore/store:path_table",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:event_writer",
    ],
)

# Ours: queries on merged streams.

cc_library(
    name = "merged_streams",
    srcs = [
        "fragment_reader.cc",
        "segment_merger.cc",
        "slicing.cc",
        "stream_integration.cc",
    ],
    hdrs = [
        "fragment_reader.h",
        "segment_merger.h",
        "slicing.h",
        "stream_integration.h",
    ],
    deps = [
        ":catalog",
        ":census",
        ":slice",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/analysis:projection",
        "//xmlcore/analysis:stream_plan",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:random_access_file",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/reader:stored_xml",
        "//xmlcore/simd:kernels",
        "//xmlcore/source",
        "//xmlcore/store:checksum",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_table",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/writer:event_writer",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

# The tests and the fuzzer.

store_tests(
    name = "tests",
    srcs = [
        "merging_test.cc",
        "same_answers_test.cc",
        "slicing_test.cc",
    ],
    fuzz_deps = [
        ":catalog",
        ":merged_streams",
        ":partition",
        ":partitioned_document",
        "//xmlcore/store:store_file",
    ],
    threaded_srcs = ["partition_test.cc"],
    deps = [
        ":candidates",
        ":census",
        ":merge_optimizers",
        ":merged_streams",
        ":merging",
        ":options",
        ":partition",
        ":partitioned_document",
        ":slice",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:parts",
        "//xmlcore/document",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    cold = True,
    visibility = ["//techniques:__pkg__"],
    deps = [
        ":catalog",
        ":options",
        ":partition",
        ":partitioned_document",
        "//xmlcore/base:status",
        "//xmlcore/technique",
        "//xmlcore/technique:open_options",
        "//xmlcore/technique:store_builder",
    ],
)
