#!/usr/bin/env bash
# Prints the notices of the program: the summary, and then the terms of each package that it names.
# Usage: notices.sh SUMMARY LICENSE
set -euo pipefail

cat "$2"
sed 's/^@LICENSE@$//' "$1"
grep '^  ' "$1" | grep -o '[^ ]*-dev\b' | while read -r package; do
  # shellcheck disable=SC2016  # These are dpkg's variables.
  dpkg-query --show --showformat='\n======== ${Package}, from the source package ${source:Package} ${source:Version}\n\n' "$package"
  cat "/usr/share/doc/$package/copyright"
done
# Debian's files refer to these instead of quoting them.
for licence in Apache-2.0 GPL-2 GPL-3 LGPL-2.1 LGPL-3; do
  printf '\n======== /usr/share/common-licenses/%s\n\n' "$licence"
  cat "/usr/share/common-licenses/$licence"
done
