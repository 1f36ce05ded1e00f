exports_files([
    "LICENSE",
    "README.md",
])

filegroup(
    name = "pages",
    srcs = glob([
        "README.md",
        "docs/**",
    ]),
    visibility = ["//visibility:public"],
)
