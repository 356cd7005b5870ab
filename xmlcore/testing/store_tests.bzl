"""The tests, golden stores and fuzzer that every store has."""

load("//tools/build:cc.bzl", "cc_test")
load("//xmlcore/fuzz:fuzzer.bzl", "fuzz_target")

# What it takes to build a store from a string, query it and compare.
_STORE_DEPS = [
    "//third_party:absl",
    "//xmlcore/base:random",
    "//xmlcore/base:status",
    "//xmlcore/io:input",
    "//xmlcore/io:output",
    "//xmlcore/reader",
    "//xmlcore/reader:reader_factory",
    "//xmlcore/source:result_printer",
    "//xmlcore/source:store",
    "//xmlcore/testing:files",
    "//xmlcore/testing:first_difference",
    "//xmlcore/testing:must",
    "//xmlcore/testing:stores",
    "//xmlcore/workload",
    "//xmlcore/xpath:query",
]

_TEST_DEPS = [
    "//third_party:gtest_main",
    "//xmlcore/testing:expectations",
    "//xmlcore/testing:generators",
    "//xmlcore/testing:same_answers",
]

def _unless_thread_sanitizer(items):
    return select({
        "//xmlcore/testing:thread_sanitizer": [],
        "//conditions:default": items,
    })

def store_tests(name, srcs, threaded_srcs, deps, fuzz_deps):
    """One test program for a store's package, and fuzz_fuzzer, from fuzz.cc.

    The program also runs the fuzzer's starting inputs. It can read the golden
    stores in the package's testdata/, and the document that they were made
    from, xmlcore/testing/testdata/sample.xml.

    Args:
      name: of the program.
      srcs: the tests that ThreadSanitizer leaves out.
      threaded_srcs: the tests that use a store from several threads.
      deps: what the tests need, beyond _STORE_DEPS and _TEST_DEPS.
      fuzz_deps: what fuzz.cc needs, beyond _STORE_DEPS.
    """
    fuzz_target("fuzz", fuzz_deps + _STORE_DEPS)
    native.filegroup(
        name = name + "_without_threads",
        testonly = True,
        srcs = _unless_thread_sanitizer(srcs),
    )
    cc_test(
        name = name,
        size = "medium",
        srcs = threaded_srcs + [name + "_without_threads"],
        data = native.glob(["testdata/**"]) + ["//xmlcore/testing:testdata/sample.xml"],
        tags = ["threads"],
        deps = deps + _STORE_DEPS + _TEST_DEPS +
               _unless_thread_sanitizer([":fuzz", "//xmlcore/fuzz:replay"]),
    )
