#!/bin/sh
# `npm run exe`: compiles the two Windows programs, which are committed so that users need no compiler.
# With --check it only compares. Its status is then 3 if the compiler is not the one that gives the same bytes.
set -eu
cd "$(dirname "$0")/../../cli/shell/windows"

COMPILER=x86_64-w64-mingw32-gcc
# Those of Debian 12's gcc-mingw-w64-x86-64-win32.
EXPECTED_TOOLS='12-win32 2.40'

tools=$({ "$COMPILER" -dumpversion && x86_64-w64-mingw32-ld --version | sed -n '1s/.* //p'; } 2>/dev/null | xargs)
if [ "$tools" != "$EXPECTED_TOOLS" ]; then
  echo "This needs $COMPILER and its linker in the versions $EXPECTED_TOOLS, and found: ${tools:-none}" >&2
  exit 3
fi

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
for name in shim user-path; do
  "$COMPILER" -Os -s -Wall -Wextra -Werror -ffreestanding -fno-ident -nostdlib -Wl,-e,start,--no-insert-timestamp \
    -o "$scratch/$name.exe" "$name.c" -lkernel32 -ladvapi32 -luser32
  if [ "${1-}" = --check ]; then cmp "$scratch/$name.exe" "$name.exe"; else cat "$scratch/$name.exe" >"$name.exe"; fi
done
