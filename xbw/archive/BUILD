# Ours: the store in format 2.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//xbw:__subpackages__"])

cc_library(
    name = "codes",
    srcs = [
        "pattern_code.cc",
        "picks.cc",
        "section_encoder.cc",
        "section_head.cc",
        "stream.cc",
        "value_code.cc",
        "value_groups.cc",
        "word_code.cc",
    ],
    hdrs = [
        "pattern_code.h",
        "picks.h",
        "section.h",
        "stream.h",
        "value_code.h",
        "value_groups.h",
        "word_code.h",
    ],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/io:zstd_block",
        "//xmlcore/store:checksum",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
    ],
)

cc_library(
    name = "archive",
    srcs = [
        "archive.cc",
        "archive_reader.cc",
        "archive_reader.h",
        "archive_source.cc",
        "archive_source.h",
        "archive_store.cc",
        "archive_writer.cc",
        "document_cursor.cc",
        "document_cursor.h",
        "projection.cc",
        "unfolding.cc",
        "unfolding.h",
    ],
    hdrs = [
        "archive.h",
        "archive_store.h",
        "archive_writer.h",
    ],
    deps = [
        ":codes",
        "//third_party:absl",
        "//xbw:store_parts",
        "//xmlcore/analysis:content",
        "//xmlcore/analysis:path_automaton",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/base:crew",
        "//xmlcore/base:large_array",
        "//xmlcore/base:limits",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/io:input",
        "//xmlcore/io:zstd_block",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/source",
        "//xmlcore/source:reader_source",
        "//xmlcore/store:blocks",
        "//xmlcore/store:guide",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:id_index",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)
