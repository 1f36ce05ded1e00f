#!/bin/sh
# Prints the C++ source that defines EmbeddedVectorFiles() as the text files given.
set -eu
echo '#include "spec/vectors/embedded.h"'
echo 'using std::operator""sv;'
echo 'std::vector<acref::EmbeddedFile> acref::EmbeddedVectorFiles() { return {'
for file in "$@"; do
  printf '{"%s", R"embedded(' "$(basename "$file")"
  cat "$file"
  echo ')embedded"sv},'
done
echo '}; }'
