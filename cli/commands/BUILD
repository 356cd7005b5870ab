# The commands of xylem, a file each.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = [
    "//cli:__subpackages__",
    "//packaging:__pkg__",
])

cc_library(
    name = "commands",
    srcs = [
        "advise_command.cc",
        "build_command.cc",
        "check_command.cc",
        "commands.cc",
        "edit_command.cc",
        "info_command.cc",
        "query_command.cc",
        "restore_command.cc",
    ],
    hdrs = ["commands.h"],
    cold = True,
    deps = [
        "//binview:options",
        "//binview:view",
        "//cli/advise",
        "//cli/advise:specimen",
        "//cli/input",
        "//cli/program",
        "//cli/query",
        "//cli/store",
        "//techniques",
        "//techniques:costs",
        "//techniques:draw",
        "//techniques:setup",
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/flags",
        "//xmlcore/io:atomic_directory",
        "//xmlcore/io:atomic_file",
        "//xmlcore/io:input",
        "//xmlcore/io:output",
        "//xmlcore/io:temporary_directory",
        "//xmlcore/io:temporary_place",
        "//xmlcore/reader",
        "//xmlcore/reader:event",
        "//xmlcore/source:statistics",
        "//xmlcore/source:store",
        "//xmlcore/technique",
        "//xmlcore/tree:node",
        "//xmlcore/tree:path_summary",
        "//xmlcore/workload",
        "//xmlcore/writer:event_writer",
        "//xmlcore/xpath:value",
    ],
)
