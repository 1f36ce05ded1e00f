exports_files([
    "LICENSE",
    "README.md",
])

filegroup(
    name = "pages",
    srcs = ["README.md"] + glob(["docs/**"]),
    visibility = ["//visibility:public"],
)
