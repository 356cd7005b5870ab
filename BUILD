exports_files(["LICENSE"])

package_group(
    name = "project",
    packages = ["//..."],
)

package_group(
    name = "oracle_users",
    packages = [
        "//experiments/...",
        "//xmlcore/fuzz",
        "//xmlcore/testing",
    ],
)

filegroup(
    name = "manual",
    srcs = ["README.md"] + glob(["docs/*.md"]),
    visibility = [
        "//experiments:__subpackages__",
        "//tools/docs:__pkg__",
    ],
)

filegroup(
    name = "documentation",
    srcs = ["README.md"] + glob(["docs/**"]),
    visibility = ["//packaging:__pkg__"],
)
