#!/bin/sh
# Starts Myst on the Node that installed it, with a large stack. On the usual path it starts no other process.
# Its variables have a prefix, since one that is in the environment would reach the program changed.

# With a smaller young generation, start-up alone would collect garbage three times.
# interpreter/host/node/optimiser.ts has the reasons for the other flags.
myst_v8_flags='--min-semi-space-size=8 --max-inlined-bytecode-size=2000 --max-inlined-bytecode-size-cumulative=3000 --max-valid-polymorphic-map-count=12 --max-optimized-bytecode-size=600000'
# Just under the most that macOS allows.
myst_stack_kb=65500

myst_fail() {
  printf 'myst: %s\n%s\n' "$1" "$2" >&2
  exit 127
}

myst_find_build_through_links() {
  myst_path=$0
  case $myst_path in /*) ;; *) myst_path=./$myst_path ;; esac
  while [ -h "$myst_path" ]; do
    myst_target=$(command -p readlink "$myst_path" 2>/dev/null || readlink "$myst_path") || return
    case $myst_target in
      /*) myst_path=$myst_target ;;
      *) myst_path=${myst_path%/*}/$myst_target ;;
    esac
  done
  myst_build=$(cd -P "${myst_path%/*}/.." && printf '%s/' "$PWD") && myst_build=${myst_build%/}
}

case $0 in
  */../*) false ;;
  /*/bin/myst) myst_build=${0%/bin/myst} && [ ! -h "$0" ] && [ ! -h "$myst_build/bin" ] ;;
  *) false ;;
esac || myst_find_build_through_links ||
  myst_fail "cannot find the build that $0 belongs to." "Run it by its full path."

[ -f "$myst_build/lib/boot.cjs" ] ||
  myst_fail "the interpreter is missing: there is no $myst_build/lib/boot.cjs." \
    "Link to bin/myst rather than copy it. To mend a build, run \`mtenv verify --repair\`."

myst_node=
[ ! -r "$myst_build/node-path" ] || IFS= read -r myst_node <"$myst_build/node-path"
if [ ! -f "$myst_node" ] || [ ! -x "$myst_node" ]; then
  command -v node >/dev/null 2>&1 ||
    myst_fail "Myst runs on Node, and there is none on PATH${myst_node:+, nor at $myst_node}." \
      "Install Node @OLDEST_NODE@ or later: https://nodejs.org/en/download"
  myst_node=node
fi

# shellcheck disable=SC3045 # POSIX 2024 has these options, and every sh had them long before.
if ! ulimit -S -s "$myst_stack_kb" 2>/dev/null; then
  ulimit -S -s "$(ulimit -H -s)" 2>/dev/null
  myst_limit=$(ulimit -S -s 2>/dev/null)
  case $myst_limit in
    unlimited) ;;
    '' | *[!0-9]*) myst_stack_kb=1024 ;;
    *) myst_stack_kb=$myst_limit ;;
  esac
fi

# Reading certificates doubles Node's start, so HTTP reads them when it needs them. boot.cjs puts the variable back.
if [ -n "${NODE_EXTRA_CA_CERTS-}" ]; then
  export _MYST_EXTRA_CA_CERTS="$NODE_EXTRA_CA_CERTS"
  unset NODE_EXTRA_CA_CERTS
fi

# Node stops ignoring signals when it starts, which would defeat nohup, so it is told which to ignore again.
# A shell cannot trap a signal that it was started to ignore, and that is how they are found.
myst_ignored=
for myst_signal in HUP INT QUIT TERM; do
  myst_trapped=
  trap 'myst_trapped=yes' "$myst_signal"
  kill -s "$myst_signal" $$
  trap - "$myst_signal"
  [ -n "$myst_trapped" ] || myst_ignored="$myst_ignored SIG$myst_signal"
done
[ -z "$myst_ignored" ] || export _MYST_IGNORED_SIGNALS="$myst_ignored"

# V8 crashes if it is promised more stack than there is, so a seventh stays in reserve.
# shellcheck disable=SC2086 # The flags are separate words.
exec "$myst_node" "--stack-size=$((myst_stack_kb * 6 / 7))" $myst_v8_flags -- "$myst_build/lib/boot.cjs" "$@"
