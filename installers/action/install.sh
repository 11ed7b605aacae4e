#!/bin/sh
# The step of action.yml for Linux and macOS.
set -eu

installers=$GITHUB_ACTION_PATH/..
prefix=$RUNNER_TEMP/mtenv
shims=${MTENV_HOME:-$HOME/.mtenv}/shims
# Later steps get the same PATH, so mtenv has no cause to give advice on it.
PATH=$shims:$prefix/bin:$PATH

set -- --prefix "$prefix" --no-setup --no-myst
[ -z "$INPUT_PUBLIC_KEY" ] || set -- "$@" --public-key "$INPUT_PUBLIC_KEY"
if [ -n "$INPUT_FROM" ]; then
  sh "$installers/install.sh" --from "$INPUT_FROM" "$@"
else
  sh "$installers/from-checkout.sh" "$@"
fi

cd "$INPUT_WORKING_DIRECTORY"
if [ -n "$INPUT_VERSION" ]; then
  installed=$(mtenv install -- "$INPUT_VERSION")
  printf '%s\n' "$installed"
  # A version that is given beats the project's pin, as a test matrix needs.
  MTENV_VERSION=${installed#Version } && export MTENV_VERSION="${MTENV_VERSION%% *}"
  printf 'MTENV_VERSION=%s\n' "$MTENV_VERSION" >>"$GITHUB_ENV"
  mtenv use "$MTENV_VERSION"
elif [ -n "${MTENV_VERSION-}" ]; then
  # Away from the pin, which the variable overrides.
  (cd / && mtenv install --use)
elif mtenv local >/dev/null 2>&1; then
  mtenv install --use
else
  mtenv install latest --use
fi

# As for mtenv, the project is that of the nearest myst.json.
project=$(pwd -P)
until [ -z "$project" ] || [ -f "$project/myst.json" ]; do project=${project%/*}; done
[ ! -f "$project/myst.json" ] || mtenv sync --frozen

version=$(mtenv active)
printf 'version=%s\n' "$version" >>"$GITHUB_OUTPUT"
printf '%s\n' "$prefix/bin" "$shims" >>"$GITHUB_PATH"
