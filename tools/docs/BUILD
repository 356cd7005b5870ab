load("//experiments/harness:experiment.bzl", "xylem_experiment")
load("//tools/build:cc.bzl", "cc_test")

# The examples of the README and the docs, as tests.

sh_test(
    name = "console_test",
    size = "small",
    srcs = ["console_test.sh"],
    args = [
        "$(rootpath //cli:xylem)",
        "$(rootpaths //:manual)",
    ],
    data = [
        "//:manual",
        "//cli:xylem",
    ],
)

genrule(
    name = "extract",
    srcs = ["//:manual"],
    outs = [
        "examples.cc",
        "adding.cc",
    ],
    cmd = "awk -v examples=$(location examples.cc) -v experiment=$(location adding.cc) -f $(location extract.awk) $(SRCS)",
    tools = ["extract.awk"],
)

cc_test(
    name = "examples_test",
    size = "small",
    srcs = [
        "examples.cc",
        "examples.h",
        "examples_test.cc",
    ],
    deps = [
        "//binview:view",
        "//compress",
        "//compress:compressed_document",
        "//index:builder",
        "//index:index_store",
        "//partition",
        "//partition:partitioned_document",
        "//semcache:cache",
        "//semcache:file_backend",
        "//third_party:absl",
        "//third_party:gtest_main",
        "//xbw:xbw_store",
        "//xmlcore/document",
        "//xmlcore/io:output",
        "//xmlcore/source",
        "//xmlcore/source:result_printer",
        "//xmlcore/source:xml_source",
        "//xmlcore/testing:files",
        "//xmlcore/writer:tree_writer",
        "//xmlcore/xpath:query",
    ],
)

xylem_experiment(name = "adding")
