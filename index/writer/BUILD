# Building and updating an index in format 2.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//index:__subpackages__"])

cc_library(
    name = "writer",
    srcs = [
        "section.h",
        "section_blocks.cc",
        "section_words.cc",
        "shelf_builder.cc",
        "volume_writer.cc",
        "word_merger.cc",
    ],
    hdrs = [
        "shelf_builder.h",
        "volume_writer.h",
        "word_merger.h",
    ],
    deps = [
        "//index:b_plus_tree",
        "//index:formats",
        "//index:interfaces",
        "//index:options",
        "//index:phrase_key",
        "//index:psp",
        "//index:spool",
        "//index:vocabulary_writer",
        "//index/volume",
        "//third_party:absl",
        "//xmlcore/base:arena",
        "//xmlcore/base:bytes",
        "//xmlcore/base:characters",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/base:words",
        "//xmlcore/io:input",
        "//xmlcore/io:locked_file",
        "//xmlcore/reader",
        "//xmlcore/store:guide",
        "//xmlcore/store:path_table",
        "//xmlcore/store:shredder",
        "//xmlcore/store:store_file",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "update",
    srcs = [
        "changes.cc",
        "changes.h",
        "update.cc",
    ],
    hdrs = ["update.h"],
    deps = [
        ":writer",
        "//index:formats",
        "//index:options",
        "//index/volume",
        "//third_party:absl",
        "//xmlcore/base:ordered_pool",
        "//xmlcore/base:status",
        "//xmlcore/io:descriptor",
        "//xmlcore/io:file_stamp",
        "//xmlcore/io:locked_file",
        "//xmlcore/io:read_log",
        "//xmlcore/reader:spelled_options",
        "//xmlcore/technique:store_builder",
    ],
)
