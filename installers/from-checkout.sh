#!/bin/sh
# `npm start`: builds this checkout, and installs its mtenv and the latest Myst. The options are those of install.sh.
set -eu

checkout=$(CDPATH='' cd -- "$(dirname -- "$0")/.." && pwd)
sh "$checkout/installers/install.sh" --check-node
releases=$(mktemp -d)
trap 'rm -rf "$releases"' EXIT

(cd "$checkout" && npm run --silent release -- "$releases" >/dev/null)
# npm runs a script in the project's folder, but the user means a path from where they stand.
cd "${INIT_CWD:-.}"
sh "$checkout/installers/install.sh" --from "$releases" "$@"
