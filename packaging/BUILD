load("//tools/build:cc.bzl", "cc_binary")

cc_binary(
    name = "describe",
    srcs = [
        "completion.cc",
        "completion.h",
        "describe_main.cc",
        "manual.cc",
        "manual.h",
    ],
    cold = True,
    deps = [
        "//cli/commands",
        "//cli/program",
        "//third_party:absl",
        "//xmlcore/base:shell_word",
        "//xmlcore/base:status",
        "//xmlcore/flags",
    ],
)

# The files of an installation, below its prefix. The programs are sources, as
# tools would all be compiled again for the host.
genrule(
    name = "files",
    srcs = [
        ":describe",
        "//:LICENSE",
        "//:documentation",
        "//cli:xylem",
    ],
    outs = ["xylem.tar"],
    cmd = "$(location files.sh) $@ $(location //cli:xylem) $(location :describe) $(location //:LICENSE) $(locations //:documentation)",
    tools = ["files.sh"],
)

genrule(
    name = "deb",
    srcs = ["xylem.tar"],
    outs = ["xylem.deb"],
    cmd = "$(location deb.sh) $@ $<",
    tools = ["deb.sh"],
    visibility = ["//visibility:public"],
)

sh_test(
    name = "install_test",
    size = "small",
    srcs = ["install_test.sh"],
    args = [
        "$(rootpath install.sh)",
        "$(rootpath xylem.tar)",
        "$(rootpath xylem.deb)",
        "$(rootpath //cli:xylem-mpi)",
    ],
    data = [
        "install.sh",
        "xylem.deb",
        "xylem.tar",
        "//cli:expect.sh",
        "//cli:xylem-mpi",
    ],
)
