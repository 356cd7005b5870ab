workspace(name = "xylem")

load("//third_party:dependencies.bzl", "xylem_dependencies")
load("//third_party:offline.bzl", "xylem_offline_rules")

xylem_dependencies()

xylem_offline_rules()
