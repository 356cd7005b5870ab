load("//tools/build:cc.bzl", "cc_library", "cc_test")

package(default_visibility = ["//cli:__pkg__"])

cc_library(
    name = "commands",
    srcs = [
        "query_command.cc",
        "shard_command.cc",
    ],
    hdrs = ["commands.h"],
    cold = True,
    deps = [
        ":plain_file",
        ":query_plan",
        ":slices",
        ":task",
        ":team",
        "//cli/input",
        "//cli/program",
        "//cli/query",
        "//cli/store",
        "//techniques",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:atomic_directory",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "mailbox",
    srcs = ["mailbox.cc"],
    hdrs = ["mailbox.h"],
    deps = ["//xmlcore/base:bytes"],
)

cc_library(
    name = "query_plan",
    srcs = ["query_plan.cc"],
    hdrs = ["query_plan.h"],
    cold = True,
    deps = [
        ":plain_file",
        ":task",
        "//cli/input",
        "//cli/program",
        "//cli/query",
        "//partition:partitioned_document",
        "//partition:slice",
        "//third_party:absl",
        "//xmlcore/analysis:content",
        "//xmlcore/base:status",
        "//xmlcore/source:store",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "slices",
    srcs = ["slices.cc"],
    hdrs = ["slices.h"],
    deps = [
        ":plain_file",
        ":query_plan",
        ":task",
        ":team",
        "//cli/input",
        "//cli/program",
        "//cli/query",
        "//partition:partitioned_document",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/document",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/tree",
        "//xmlcore/tree:node",
        "//xmlcore/xpath:query",
        "//xmlcore/xpath:value",
    ],
)

cc_library(
    name = "task",
    srcs = ["task.cc"],
    hdrs = ["task.h"],
    cold = True,
    deps = [
        "//cli/input",
        "//partition:slice",
        "//xmlcore/base:bytes",
        "//xmlcore/reader",
    ],
)

cc_library(
    name = "team",
    srcs = ["team.cc"],
    hdrs = ["team.h"],
    deps = [
        ":mailbox",
        ":task",
        ":world",
        "//cli/program",
        "//third_party:absl",
        "//xmlcore/base:bytes",
        "//xmlcore/base:status",
        "//xmlcore/xpath:query",
    ],
)

cc_library(
    name = "world",
    srcs = ["world.cc"],
    hdrs = ["world.h"],
    cold = True,
    deps = ["//third_party:mpi"],
)

cc_test(
    name = "task_test",
    size = "small",
    srcs = ["task_test.cc"],
    deps = [
        ":task",
        "//third_party:gtest_main",
        "//xmlcore/base:status",
    ],
)

cc_library(
    name = "plain_file",
    srcs = ["plain_file.cc"],
    hdrs = ["plain_file.h"],
    cold = True,
    deps = [
        ":task",
        ":team",
        "//cli/input",
        "//cli/program",
        "//cli/query",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:input",
        "//xmlcore/reader",
        "//xmlcore/source",
        "//xmlcore/source:reader_source",
        "//xmlcore/source:store",
        "//xmlcore/source:xml_source",
        "//xmlcore/xpath:ast",
        "//xmlcore/xpath:parser",
    ],
)
