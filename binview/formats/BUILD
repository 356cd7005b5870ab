# The built-in definitions, as text in the program.

load("//tools/build:cc.bzl", "cc_library")

package(default_visibility = ["//binview:__subpackages__"])

cc_library(
    name = "builtin",
    srcs = [":builtin_source"],
    hdrs = ["builtin.h"],
    cold = True,
)

genrule(
    name = "builtin_source",
    srcs = glob(["*.xml"]),
    outs = ["builtin.cc"],
    cmd = "$(location embed.sh) $(SRCS) > $@",
    tools = ["embed.sh"],
)
