# The two programs, and the tests that run them as a user does.

load("//tools/build:cc.bzl", "cc_binary")

exports_files(
    ["expect.sh"],
    visibility = ["//packaging:__pkg__"],
)

cc_binary(
    name = "xylem",
    srcs = ["main.cc"],
    cold = True,
    # Loading the C++ library takes as long as a query on a store. A sanitizer
    # must be able to replace parts of it.
    linkopts = select({
        "//tools/build:optimised": [
            "-Wl,--whole-archive,-l:libstdc++.a,--no-whole-archive",
            "-static-libgcc",
            "-Wl,--as-needed",
        ],
        "//conditions:default": [],
    }),
    visibility = ["//visibility:public"],
    deps = [
        "//cli/commands",
        "//cli/program",
    ],
)

cc_binary(
    name = "xylem-mpi",
    srcs = ["mpi_main.cc"],
    cold = True,
    visibility = ["//visibility:public"],
    deps = [
        "//cli/mpi:commands",
        "//cli/mpi:team",
        "//cli/mpi:world",
        "//cli/program",
        "//third_party:absl",
        "//xmlcore/base:status",
    ],
)

[
    sh_test(
        name = script[:-len(".sh")],
        size = "small",
        srcs = [script],
        args = ["$(rootpath :xylem)"],
        data = [
            "expect.sh",
            ":xylem",
        ],
        tags = ["threads"] if script == "streams_test.sh" else [],
    )
    for script in glob(
        ["*_test.sh"],
        exclude = ["mpi_test.sh"],
    )
]

sh_test(
    name = "mpi_test",
    srcs = ["mpi_test.sh"],
    args = [
        "$(rootpath :xylem)",
        "$(rootpath :xylem-mpi)",
        "$(rootpath //experiments/data:generate_xmark)",
    ],
    data = [
        "expect.sh",
        ":xylem",
        ":xylem-mpi",
        "//experiments/data:generate_xmark",
    ],
    tags = ["mpi"],
)
