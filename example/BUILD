cc_binary(
    name = "archive",
    srcs = ["archive.cc"],
    deps = [
        "@xylem//xbw:xbw_store",
        "@xylem//xmlcore/io:output",
        "@xylem//xmlcore/reader:reader_factory",
        "@xylem//xmlcore/source:result_printer",
        "@xylem//xmlcore/xpath:query",
    ],
)
