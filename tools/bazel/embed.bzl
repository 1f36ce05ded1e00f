"""Puts text files into the program."""

def embedded_files(name, function, srcs):
    """Writes NAME.cc, which defines `const char* FUNCTION(const char* path)`.

    That gives the text of a file by its path in the checkout, or null. The source includes no
    header, so it takes no time to compile.

    Args:
      name: of the rule.
      function: with its namespace.
      srcs: the files.
    """
    namespace, _, short = function.rpartition("::")
    native.genrule(
        name = name,
        srcs = srcs,
        outs = [name + ".cc"],
        cmd = """{
            echo 'namespace %s { const char* %s(const char* path) {'
            for file in $(SRCS); do
              printf 'if (__builtin_strcmp(path, "%%s") == 0) return R"embedded(' "$${file#external/*/}"
              cat "$$file"
              echo ')embedded";'
            done
            echo 'return nullptr; } }'
        } >$@""" % (namespace, short),
    )
