"""Compiles other targets' sources a second time, with sanitizers.

A Bazel configuration would rebuild everything that the fuzzer links, the reference included. These
objects simply come first on the linker's command line, and the ordinary libraries supply the rest.
"""

load("//tools/bazel:rules.bzl", "acref_binary", "acref_library")

_SANITIZERS = "address,undefined"

_INSTRUMENT = [
    "-O1",
    "-gline-tables-only",
    "-fno-omit-frame-pointer",
    "-U_FORTIFY_SOURCE",
    "-D_GLIBCXX_ASSERTIONS",
    "-fsanitize=fuzzer-no-link," + _SANITIZERS,
    # ASan finds what these would, and they double the time to compile.
    "-fno-sanitize=null,object-size,pointer-overflow,vptr,function",
    "-fno-sanitize-recover=all",
]

_SourcesInfo = provider("The C++ sources of a target and its dependencies.", fields = ["files"])

def _collect(_target, ctx):
    own = [file for file in getattr(ctx.rule.files, "srcs", []) if file.extension == "cc"]
    below = [dep[_SourcesInfo].files for dep in getattr(ctx.rule.attr, "deps", [])]
    return [_SourcesInfo(files = depset(own, transitive = below))]

_sources_aspect = aspect(_collect, attr_aspects = ["deps"])

def _sources(ctx):
    files = depset(transitive = [dep[_SourcesInfo].files for dep in ctx.attr.deps]).to_list()
    include, exclude = tuple(ctx.attr.include), tuple(ctx.attr.exclude)
    chosen = [f for f in files if f.path.startswith(include) and not f.path.startswith(exclude)]
    for prefix in include:
        if not [f for f in chosen if f.path.startswith(prefix)]:
            fail("no source starts with " + prefix)
    return [DefaultInfo(files = depset(chosen))]

_sources_of = rule(_sources, attrs = {
    "deps": attr.label_list(aspects = [_sources_aspect]),
    "exclude": attr.string_list(),
    "include": attr.string_list(),
})

def instrumented_library(name, deps, include, exclude = [], copts = []):
    """The sources of `deps` whose paths start with one of `include` and none of `exclude`."""
    _sources_of(name = name + "_sources", deps = deps, include = include, exclude = exclude)
    acref_library(
        name = name,
        srcs = [name + "_sources"],
        alwayslink = True,
        copts = _INSTRUMENT + copts,
        tags = ["fuzz"],
        deps = deps,
    )

def fuzzer_binary(name, srcs = []):
    """The program with every fuzz target. `srcs` are instrumented as the coders are."""
    acref_binary(
        name = name,
        srcs = srcs,
        copts = _INSTRUMENT,
        # Bazel's usual linker, gold, warns of each of ASan's hundreds of local symbols.
        features = ["-supports_start_end_lib"],
        linkopts = ["-fuse-ld=bfd", "-fsanitize=fuzzer," + _SANITIZERS, "-fsanitize-link-c++-runtime"],
        tags = ["fuzz"],
        deps = ["//fuzz:coders", "//fuzz:parsers"],
    )
