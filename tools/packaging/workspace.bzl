"""For the WORKSPACE of a project that uses acref (docs/install.md)."""

def _stand_in(context):
    root = context.path(Label("//:WORKSPACE")).dirname
    for entry in context.path("%s/tools/bazel/%s" % (root, context.name)).readdir():
        context.symlink(entry, entry.basename)

_stand_in_repository = repository_rule(implementation = _stand_in, local = True)

def acref_offline_rules():
    """Defines the three repositories that Debian's Bazel would download, unless they exist."""
    for name in ["remote_coverage_tools", "rules_cc", "rules_java"]:
        if not native.existing_rule(name):
            _stand_in_repository(name = name)
