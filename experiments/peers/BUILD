load("//tools/build:cc.bzl", "cc_binary", "cc_library")

package(default_visibility = ["//experiments:__subpackages__"])

ENGINES = {
    "expat": ["//third_party:expat"],
    "libxml2": ["//third_party:libxml2"],
    "pugixml": ["//third_party:pugixml"],
    "rapidxml": ["//third_party:rapidxml"],
    "xylem": [
        "//xmlcore/document",
        "//xmlcore/rapidxml:rapidxml_tree",
        "//xmlcore/xpath:query",
    ],
}

cc_library(
    name = "engine",
    hdrs = ["engine.h"],
    deps = ["//third_party:absl"],
)

[
    cc_library(
        name = name,
        srcs = [name + ".cc"],
        deps = deps + [
            ":engine",
            "//xmlcore/base:status",
        ],
    )
    for name, deps in ENGINES.items()
]

[
    cc_binary(
        name = "run_" + name,
        srcs = ["engine_main.cc"],
        local_defines = ["XYLEM_MAKE_ENGINE=Make" + name.capitalize()],
        deps = [
            name,
            ":engine",
            "//xmlcore/base:status",
        ],
    )
    for name in ENGINES
]

cc_library(
    name = "all_engines",
    deps = [":engine"] + ENGINES.keys(),
)

filegroup(
    name = "programs",
    srcs = ["run_" + name for name in ENGINES],
)

cc_library(
    name = "basex",
    srcs = ["basex.cc"],
    hdrs = ["basex.h"],
    deps = [
        "//third_party:absl",
        "//xmlcore/base:status",
        "//xmlcore/io:atomic_file",
    ],
)
