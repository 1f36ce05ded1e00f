"""Parses the system's headers once, for Clang. They are half of the time to compile a typical file."""

# Clang records the path of a header file, and another checkout that shares Bazel's cache would then
# look for it. So the #include lines come on standard input.
_COMMAND = 'printf "#include <%s>\\n" $INCLUDES | "$@" -x c++-header -'

def _precompiled_headers(context):
    toolchain = context.attr._toolchain[cc_common.CcToolchainInfo]
    features = cc_common.configure_features(
        ctx = context,
        cc_toolchain = toolchain,
        requested_features = context.features,
        unsupported_features = context.disabled_features,
    )
    options = context.fragments.cpp
    flags = cc_common.get_memory_inefficient_command_line(
        feature_configuration = features,
        action_name = "c++-compile",
        variables = cc_common.create_compile_variables(
            feature_configuration = features,
            cc_toolchain = toolchain,
            user_compile_flags = options.copts + options.cxxopts + context.attr.copts,
            use_pic = True,
        ),
    )
    compiler = cc_common.get_tool_for_action(feature_configuration = features, action_name = "c++-compile")
    result = context.actions.declare_file(context.label.name + ".pch")
    context.actions.run_shell(
        inputs = [context.info_file],  # From system_status.sh.
        outputs = [result],
        command = "INCLUDES='%s'; %s" % (" ".join(context.attr.includes), _COMMAND),
        arguments = [compiler] + flags + [
            "-fpch-instantiate-templates",
            "-Xclang",
            "-fno-pch-timestamp",
            "-o",
            result.path,
        ],
        use_default_shell_env = True,
        mnemonic = "Precompile",
        progress_message = "Precompiling the system's headers",
    )
    return [
        DefaultInfo(files = depset([result])),
        CcInfo(compilation_context = cc_common.create_compilation_context(headers = depset([result]))),
    ]

precompiled_headers = rule(
    implementation = _precompiled_headers,
    attrs = {
        "copts": attr.string_list(doc = "Those of the targets that use it, or Clang refuses it."),
        "includes": attr.string_list(),
        "_toolchain": attr.label(default = "@bazel_tools//tools/cpp:current_cc_toolchain"),
    },
    fragments = ["cpp"],
)
