"""Joins libraries into the one static archive that a package ships."""

def _archives(targets):
    return [
        library.pic_static_library or library.static_library
        for target in targets
        for item in target[CcInfo].linking_context.linker_inputs.to_list()
        for library in item.libraries
    ]

def _static_archive(context):
    elsewhere = _archives(context.attr.without)
    parts = [part for part in depset(_archives(context.attr.deps)).to_list() if part not in elsewhere]
    archive = context.actions.declare_file("lib%s.a" % context.label.name)
    script = ["create " + archive.path] + ["addlib " + part.path for part in parts] + ["save", "end"]
    context.actions.run_shell(
        inputs = parts,
        outputs = [archive],
        arguments = script,
        command = "printf '%s\\n' \"$@\" | ar -MD",
        use_default_shell_env = True,
    )
    return [DefaultInfo(files = depset([archive]))]

# Other workspaces load this package, and Bazel 9 has no built-in CcInfo to name in `providers`.
static_archive = rule(
    implementation = _static_archive,
    attrs = {
        "deps": attr.label_list(doc = "These, with all that they use."),
        "without": attr.label_list(doc = "What another archive holds."),
    },
)
