#!/bin/sh
# The top of mtenv.js, where Node sees it as a comment. It does what Node cannot: Node forgets ignored signals and hides
# inherited descriptors before any JavaScript runs, and cannot replace itself. cli/support/caller.ts reads the notes.
# shellcheck disable=SC3013 # Every sh in use has -ef.

# install.sh fills this in.
mtenv_node=''
if [ ! -x "$mtenv_node" ]; then
  mtenv_node=node
  command -v node >/dev/null 2>&1 || {
    printf 'error: %s\n%s\n' 'mtenv runs on Node, and there is none on PATH.' 'Install one: https://nodejs.org/en/download' >&2
    exit 127
  }
fi

# A shell cannot trap a signal that it was started to ignore, as by nohup, and that is how those are found.
export _MTENV_IGNORED=''
for mtenv_signal in HUP INT QUIT TERM; do
  mtenv_trapped=''
  trap 'mtenv_trapped=yes' "$mtenv_signal"
  kill -s "$mtenv_signal" $$
  trap - "$mtenv_signal"
  [ -n "$mtenv_trapped" ] || _MTENV_IGNORED="$_MTENV_IGNORED SIG$mtenv_signal"
done

case ${1-} in exec | each | install)
  # dash drops the variables whose names it cannot spell, such as bash's exported functions. Linux still has them.
  _MTENV_VARIABLES=$({ LC_ALL=C grep -zv '^[A-Za-z_][A-Za-z0-9_]*=' "/proc/$$/environ" | base64; } 2>/dev/null)
  _MTENV_DESCRIPTORS=''
  for mtenv_file in /dev/fd/*; do
    [ ! -e "$mtenv_file" ] || [ "$mtenv_file" -ef "$0" ] || _MTENV_DESCRIPTORS="$_MTENV_DESCRIPTORS ${mtenv_file#/dev/fd/}"
  done
  export _MTENV_VARIABLES _MTENV_DESCRIPTORS
  ;;
esac

[ "${1-}" = exec ] || exec "$mtenv_node" -- "$0" "$@"

# mtenv answers, on descriptor 3, with the code by which this shell becomes the command.
{ true 4>&1; } 2>/dev/null || exec >/dev/null
while :; do
  { mtenv_code=$(_MTENV_HANDOVER=3 "$mtenv_node" -- "$0" "$@" 3>&1 >&4 4>&-); } 4>&1
  mtenv_status=$?
  [ "$mtenv_status" -gt 128 ] || break
  # An ignored signal can still end Node while it starts.
  case "$_MTENV_IGNORED " in *" SIG$(kill -l "$mtenv_status" 2>/dev/null) "*) ;; *) break ;; esac
done
unset _MTENV_IGNORED _MTENV_VARIABLES _MTENV_DESCRIPTORS
[ "$mtenv_status" != 0 ] || eval "$mtenv_code"
exit "$mtenv_status"
