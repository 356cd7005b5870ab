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
    visibility = ["//cli:__pkg__"],
)
