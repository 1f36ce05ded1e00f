"""Holds a folder to the folders that it may use (docs/architecture.md).

Visibility does this too, but it cannot hide a target that other workspaces must see.
"""

def _layer(ctx):
    for target in ctx.attr.targets:
        for header in target[CcInfo].compilation_context.headers.to_list():
            if header.extension != "pch" and header.short_path.split("/")[0] not in ctx.attr.folders:
                fail("%s reaches %s, outside %s" % (target.label, header.short_path, ctx.attr.folders))
    return []

layer = rule(_layer, attrs = {
    "folders": attr.string_list(doc = "All that the targets may use, directly or not."),
    "targets": attr.label_list(providers = [CcInfo]),
})
