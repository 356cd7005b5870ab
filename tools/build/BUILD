# How C++ is compiled: see "Build time" in docs/development.md.
