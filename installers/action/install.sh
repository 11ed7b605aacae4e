#!/bin/sh
# The one step of action.yml.
set -eu

installers=$GITHUB_ACTION_PATH/..
prefix=$RUNNER_TEMP/mtenv
mtenv=$prefix/bin/mtenv

set -- --prefix "$prefix" --no-modify-path --no-myst
[ -z "$INPUT_PUBLIC_KEY" ] || set -- "$@" --public-key "$INPUT_PUBLIC_KEY"
if [ -n "$INPUT_FROM" ]; then
  sh "$installers/install.sh" --from "$INPUT_FROM" "$@"
else
  sh "$installers/from-checkout.sh" "$@"
fi

cd "$INPUT_WORKING_DIRECTORY"
if [ -n "$INPUT_VERSION" ]; then
  "$mtenv" install --use -- "$INPUT_VERSION"
  # A version that is given beats the project's pin, as a test matrix needs.
  MTENV_VERSION=$(cd / && MTENV_VERSION='' "$mtenv" active) && export MTENV_VERSION
  printf 'MTENV_VERSION=%s\n' "$MTENV_VERSION" >>"$GITHUB_ENV"
elif [ -n "${MTENV_VERSION-}" ] || "$mtenv" local >/dev/null 2>&1; then
  "$mtenv" install --use
else
  "$mtenv" install latest --use
fi

version=$("$mtenv" active)
printf 'version=%s\n' "$version" >>"$GITHUB_OUTPUT"
printf '%s\n' "$prefix/bin" "${MTENV_HOME:-$HOME/.mtenv}/shims" >>"$GITHUB_PATH"
