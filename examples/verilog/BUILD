filegroup(
    name = "sources",
    srcs = glob(["*.v"]),
    visibility = ["//visibility:public"],
)
