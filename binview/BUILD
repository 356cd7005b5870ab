load("//tools/build:cc.bzl", "cc_library", "cc_test")
load("//xmlcore/fuzz:fuzzer.bzl", "xylem_fuzzer")

cc_library(
    name = "arithmetic",
    hdrs = ["arithmetic.h"],
    deps = ["//xmlcore/xpath:ast"],
)

cc_library(
    name = "backward_xpath",
    srcs = ["backward_xpath.cc"],
    hdrs = ["backward_xpath.h"],
    deps = [
        ":arithmetic",
        ":codec",
        ":definition",
        ":field_reader",
        ":layout",
        ":layout_builder",
        ":search",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "builtin",
    srcs = [":builtin_source"],
    hdrs = ["builtin.h"],
)

cc_library(
    name = "checks",
    srcs = ["checks.cc"],
    hdrs = ["checks.h"],
    deps = [
        ":codec",
        ":definition",
        "//third_party:absl",
        "//xmlcore/analysis:projection",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
    ],
)

cc_library(
    name = "codec",
    srcs = ["codec.cc"],
    hdrs = ["codec.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "compiler",
    srcs = ["compiler.cc"],
    hdrs = ["compiler.h"],
    deps = [
        ":checks",
        ":codec",
        ":definition",
        ":grammar",
        ":markup",
        ":type_library",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "definition",
    hdrs = ["definition.h"],
    deps = [
        ":type_library",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "field_reader",
    srcs = ["field_reader.cc"],
    hdrs = ["field_reader.h"],
    deps = [
        ":codec",
        ":stream",
        "//third_party:absl",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "format",
    srcs = ["format.cc"],
    hdrs = ["format.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":compiler",
        ":markup",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
    ],
)

cc_library(
    name = "grammar",
    srcs = ["grammar.cc"],
    hdrs = ["grammar.h"],
    deps = [
        ":builtin",
        ":markup",
        ":type_library",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
    ],
)

cc_library(
    name = "layout",
    srcs = ["layout.cc"],
    hdrs = ["layout.h"],
    deps = [
        ":codec",
        ":definition",
        ":stream",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "layout_builder",
    srcs = ["layout_builder.cc"],
    hdrs = ["layout_builder.h"],
    deps = [
        ":codec",
        ":definition",
        ":layout",
        ":search",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "markup",
    srcs = ["markup.cc"],
    hdrs = ["markup.h"],
    deps = [
        ":builtin",
        "//third_party:absl",
        "//third_party:rapidxml",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/io:transcode",
        "//xmlcore/reader",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "resolver",
    srcs = ["resolver.cc"],
    hdrs = ["resolver.h"],
    deps = [
        ":backward_xpath",
        ":codec",
        ":definition",
        ":field_reader",
        ":layout",
        ":layout_builder",
        ":search",
        ":stream",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "search",
    srcs = ["search.cc"],
    hdrs = ["search.h"],
    deps = [
        ":layout",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "stream",
    srcs = ["stream.cc"],
    hdrs = ["stream.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:byte_source",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:random_access_file",
    ],
)

cc_library(
    name = "type_library",
    srcs = ["type_library.cc"],
    hdrs = ["type_library.h"],
    deps = [
        ":codec",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "binary_file",
    srcs = ["binary_file.cc"],
    hdrs = ["binary_file.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":computed_fields",
        ":layout",
        ":open",
        ":options",
        ":rewriting",
        ":search",
        ":view_tree",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/source",
        "//xmlcore/source:store",
        "//xmlcore/source:tree_reader",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "bit_writer",
    srcs = ["bit_writer.cc"],
    hdrs = ["bit_writer.h"],
    deps = [
        ":codec",
        ":definition",
        ":field_reader",
        ":stream",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "commit",
    srcs = ["commit.cc"],
    hdrs = ["commit.h"],
    deps = [
        ":codec",
        ":computed_fields",
        ":edits",
        ":encoder",
        ":layout",
        ":patches",
        ":resolver",
        ":search",
        ":stream",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "computed_fields",
    srcs = ["computed_fields.cc"],
    hdrs = ["computed_fields.h"],
    deps = [
        ":codec",
        ":definition",
        ":layout",
        ":options",
        ":patches",
        ":search",
        ":stream",
        ":view_tree",
        "//third_party:absl",
        "//third_party:deflate",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "edited_tree",
    srcs = ["edited_tree.cc"],
    hdrs = ["edited_tree.h"],
    deps = [
        ":edits",
        ":layout",
        "//third_party:absl",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "edits",
    srcs = ["edits.cc"],
    hdrs = ["edits.h"],
    deps = [
        ":layout",
        ":options",
        ":search",
        ":view_tree",
        "//third_party:absl",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "encoder",
    srcs = ["encoder.cc"],
    hdrs = ["encoder.h"],
    deps = [
        ":backward_xpath",
        ":bit_writer",
        ":codec",
        ":definition",
        ":edits",
        ":field_reader",
        ":layout",
        ":layout_builder",
        ":lookahead",
        ":old_padding",
        ":patches",
        ":stream",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "lookahead",
    srcs = ["lookahead.cc"],
    hdrs = ["lookahead.h"],
    deps = [
        ":codec",
        ":definition",
        ":edits",
        "//third_party:absl",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "node_table",
    srcs = ["node_table.cc"],
    hdrs = ["node_table.h"],
    deps = [
        ":definition",
        ":field_reader",
        ":layout",
        "//third_party:absl",
        "//xmlcore/tree:node",
    ],
)

cc_library(
    name = "old_padding",
    srcs = ["old_padding.cc"],
    hdrs = ["old_padding.h"],
    deps = [
        ":definition",
        ":edits",
        ":layout",
    ],
)

cc_library(
    name = "open",
    srcs = ["open.cc"],
    hdrs = ["open.h"],
    deps = [
        ":format",
        ":layout",
        ":options",
        ":resolver",
        ":stream",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
    ],
)

cc_library(
    name = "options",
    hdrs = ["options.h"],
    visibility = ["//visibility:public"],
    deps = [":format"],
)

cc_library(
    name = "patches",
    srcs = ["patches.cc"],
    hdrs = ["patches.h"],
    deps = [
        ":codec",
        ":field_reader",
        ":stream",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "path_scan",
    srcs = ["path_scan.cc"],
    hdrs = ["path_scan.h"],
    deps = [
        ":layout",
        ":predicates",
        ":search",
        ":view_tree",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
    ],
)

cc_library(
    name = "predicates",
    srcs = ["predicates.cc"],
    hdrs = ["predicates.h"],
    deps = [
        ":arithmetic",
        ":codec",
        ":layout",
        ":search",
        ":view_tree",
        "//third_party:absl",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:planner",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "rewriting",
    srcs = ["rewriting.cc"],
    hdrs = ["rewriting.h"],
    deps = [
        ":layout",
        ":options",
        ":path_scan",
        ":predicates",
        ":view_tree",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/source",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:evaluator",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "view",
    srcs = [
        "node.cc",
        "view.cc",
        "view_state.h",
    ],
    hdrs = ["view.h"],
    visibility = ["//visibility:public"],
    deps = [
        ":codec",
        ":commit",
        ":edited_tree",
        ":edits",
        ":field_reader",
        ":layout",
        ":open",
        ":options",
        ":rewriting",
        ":search",
        ":stream",
        ":view_tree",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:namespace_tree",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "view_tree",
    srcs = ["view_tree.cc"],
    hdrs = ["view_tree.h"],
    deps = [
        ":field_reader",
        ":layout",
        ":node_table",
        ":options",
        ":search",
        "//third_party:absl",
        "//xmlcore/tree:axes",
        "//xmlcore/tree:node",
        "//xmlcore/tree:node_set",
    ],
)

genrule(
    name = "builtin_source",
    srcs = glob(["formats/*.xml"]),
    outs = ["builtin.cc"],
    cmd = "$(location embed.sh) $(SRCS) > $@",
    tools = ["embed.sh"],
)

xylem_fuzzer(
    name = "fuzz",
    deps = [
        ":binary_file",
        ":format",
        ":options",
        ":test_documents",
        ":test_files",
        ":view",
        "//third_party:absl",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "test_documents",
    testonly = True,
    srcs = ["test_documents.cc"],
    hdrs = ["test_documents.h"],
    deps = [
        ":test_files",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "test_files",
    testonly = True,
    srcs = ["test_files.cc"],
    hdrs = ["test_files.h"],
    deps = [
        ":view",
        "//third_party:zlib",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/tree:node",
    ],
)

cc_test(
    name = "definition_test",
    size = "medium",
    srcs = ["definition_test.cc"],
    deps = [
        ":binary_file",
        ":definition",
        ":format",
        ":test_files",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:characters",
        "//xmlcore/base:status",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:stores",
    ],
)

cc_test(
    name = "formats_test",
    size = "medium",
    srcs = ["formats_test.cc"],
    deps = [
        ":binary_file",
        ":format",
        ":options",
        ":test_files",
        ":view",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:value",
    ],
)

cc_test(
    name = "same_answers_test",
    size = "medium",
    srcs = ["same_answers_test.cc"],
    tags = ["threads"],
    deps = [
        ":binary_file",
        ":format",
        ":options",
        ":test_documents",
        ":test_files",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/source:store",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:same_answers",
        "//xmlcore/testing:stores",
        "//xmlcore/xpath:parser",
        "//xmlcore/xpath:query",
    ],
)

cc_test(
    name = "view_test",
    size = "medium",
    srcs = ["view_test.cc"],
    deps = [
        ":binary_file",
        ":format",
        ":options",
        ":test_documents",
        ":test_files",
        ":view",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xmlcore/base:random",
        "//xmlcore/base:status",
        "//xmlcore/document:builder",
        "//xmlcore/io:input",
        "//xmlcore/testing:expectations",
        "//xmlcore/testing:files",
        "//xmlcore/testing:generators",
        "//xmlcore/testing:stores",
    ],
)

cc_library(
    name = "technique",
    srcs = ["technique.cc"],
    visibility = ["//techniques:__pkg__"],
    deps = ["//xmlcore/technique"],
)
