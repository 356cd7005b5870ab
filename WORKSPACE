workspace(name = "xylem")

load("//third_party:dependencies.bzl", "xylem_dependencies")

xylem_dependencies()

# Bazel downloads these three even when nothing uses more than the native
# rules. Local stand-ins keep the build offline.
local_repository(
    name = "rules_cc",
    path = "third_party/bazel_shims/rules_cc",
)

local_repository(
    name = "rules_java",
    path = "third_party/bazel_shims/rules_java",
)

local_repository(
    name = "remote_coverage_tools",
    path = "third_party/bazel_shims/coverage",
)
