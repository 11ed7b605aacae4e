#!/bin/sh
# mtenv shim: runs the selected version of Myst. mtenv rewrites this file, so edits are lost.
#
# It follows the same rules as `mtenv active`, and starts no process for a name, a version, a prefix or `latest`.
# Every name here starts with mt_, so that no exported variable is overwritten.
# Unquoted expansions split words on purpose, with globbing off. Every sh in use has -ef.
# shellcheck disable=SC1017,SC2016,SC2086,SC3013

mt_home='@HOME@'
mt_node='@NODE@'
mt_mtenv='@MTENV@'
mt_tab='@TAB@' mt_cr='@CR@' mt_lf='@LF@' mt_bom='@BOM@'

mt_fail() {
  printf 'myst: %s\n%s\n' "$1" "$2" >&2
  exit 127
}

# The system's own tools come first: a relative entry of PATH could lead into a cloned repository.
mt_tool() {
  PATH=/usr/bin:/bin:${PATH-} "$@"
}

# Sets mt_shims to the folder in which the file $1 really lies.
mt_follow_links() {
  mt_file=$1
  while [ -L "$mt_file" ]; do
    mt_link=$(mt_tool readlink "$mt_file") || return
    case $mt_link in /*) mt_file=$mt_link ;; *) mt_file=${mt_file%/*}/$mt_link ;; esac
  done
  mt_shims=${mt_file%/*}
}

# For a home that was moved or copied since this file was written.
mt_find_home() {
  case $0 in /*) mt_follow_links "$0" ;; *) mt_follow_links "$PWD/$0" ;; esac || return
  [ -d "$mt_shims/../versions" ] || return
  if [ "${mt_shims%/*}" -ef "$mt_shims/.." ]; then mt_home=${mt_shims%/*}; else mt_home=$mt_shims/..; fi
}

# --- Reading pins. Each function sets mt_wanted, and fails if there is no request to be had.

# The words of a line, without its comment, its quotes and the `prefix:` that mise allows.
mt_read_words() {
  IFS='#'
  set -- $1
  IFS=" $mt_tab\"'"
  set -- ${1-}
  mt_wanted=
  for mt_word; do
    [ ${#mt_wanted} -le 1024 ] || break
    case $mt_word in prefix:[0-9v]*) mt_word=${mt_word#prefix:} ;; esac
    [ -z "$mt_word" ] || mt_wanted=${mt_wanted:+$mt_wanted }$mt_word
  done
}

# The first line of the text $1 that holds a request; in .tool-versions, one for the tool $2.
mt_read_text() {
  IFS=$mt_cr$mt_lf
  for mt_line in $1; do
    case $mt_line in "$mt_bom"*) mt_line=${mt_line#"$mt_bom"} ;; esac
    mt_read_words "$mt_line"
    case $mt_wanted in "$2"?*) mt_wanted=${mt_wanted#"$2"} && return ;; esac
  done
  return 1
}

# Prints a UTF-16 file as ASCII, and fails for any other. `read` cannot do this: it trips on NUL.
mt_decode() {
  mt_tool od -An -v -tu1 <"$1" | mt_tool awk '{
    for (i = 1; i <= NF; i++) {
      if (++count % 2) { first = $i; continue }
      unit = first + 256 * $i
      if (count == 2) { mark = unit; if (mark != 65279 && mark != 65534) exit 1; continue }
      if (mark == 65534) unit = 256 * first + $i
      if (unit) printf "%c", (unit < 128 ? unit : 63)
    }
  } END { if (!mark) exit 1 }'
}

mt_read_file() {
  [ -f "$1" ] || return
  [ -r "$1" ] || mt_fail "cannot read $1: permission denied." "Make it readable, or choose a version with MTENV_VERSION."
  mt_origin=$1
  IFS= read -r mt_text <"$1"
  case $mt_text in
    '' | [\ -~]* | "$mt_tab"* | "$mt_cr"* | "$mt_bom"*) ;;
    *) if mt_text=$(mt_decode "$1"); then
      mt_read_text "$mt_text" "$2"
      return
    fi ;;
  esac
  if [ -n "${BASH_VERSION-}" ]; then
    # bash 3.2 would drop the rest of a line at a NUL, so bash reads from one NUL to the next.
    mt_text=
    # shellcheck disable=SC3045
    while IFS= read -r -d '' mt_piece; do mt_text=$mt_text$mt_piece; done <"$1"
    mt_read_text "$mt_text$mt_piece" "$2"
    return
  fi
  while IFS= read -r mt_text || [ -n "$mt_text" ]; do
    # Other shells drop NULs as they read.
    [ -z "${ZSH_VERSION-}" ] || eval "mt_text=\${mt_text//\$'\\0'}"
    mt_read_text "$mt_text" "$2" && return
  done <"$1"
  return 1
}

mt_read_nearest_pin() {
  # `cd -P .` gives the physical path without a process, but changes two exported variables.
  mt_pwd=${PWD-} mt_oldpwd=${OLDPWD-} mt_folder=
  cd -P . 2>/dev/null && mt_folder=$PWD
  PWD=$mt_pwd
  if [ -n "$mt_oldpwd" ]; then OLDPWD=$mt_oldpwd; else unset OLDPWD; fi
  case $mt_folder in /*) [ "$mt_folder" -ef . ] ;; *) false ;; esac ||
    mt_folder=$(mt_tool env pwd -P 2>/dev/null) || return
  mt_folder=${mt_folder%/}
  while :; do
    if mt_read_file "$mt_folder/.myst-version" ''; then return; fi
    if mt_read_file "$mt_folder/.tool-versions" 'myst '; then mt_separator=' ' && return; fi
    case $mt_folder in /*) mt_folder=${mt_folder%/*} ;; *) return 1 ;; esac
  done
}

# --- Meeting a request. Each function sets mt_myst, and fails if nothing installed meets it.

mt_use_name() {
  [ -f "$mt_home/versions/$1/bin/myst" ] && [ -x "$mt_home/versions/$1/bin/myst" ] &&
    mt_myst=$mt_home/versions/$1/bin/myst
}

# The highest vX.Y.Z whose "X.Y.Z." starts with $1.
mt_use_highest() {
  mt_prefix=$1 mt_major=-1 mt_minor=0 mt_patch=0 mt_names=
  set +f
  set -- "$mt_home/versions/v${1%.}"*
  set -f
  # Backwards, the highest mostly comes first, which spares the others a look at the disk.
  for mt_name; do
    mt_name=${mt_name##*/}
    case $mt_name. in v*[!0-9.]* | *..* | *[v.]0[0-9]* | v.*) ;; "v$mt_prefix"*) mt_names="$mt_name $mt_names" ;; esac
  done
  IFS=' '
  for mt_name in $mt_names; do
    IFS=v.
    set -- $mt_name
    [ $(($# == 4 && ${#2} < 10 && ${#3} < 10 && ${#4} < 10)) = 1 ] || continue
    [ $(($2 != mt_major ? $2 > mt_major : $3 != mt_minor ? $3 > mt_minor : $4 > mt_patch)) = 1 ] &&
      mt_use_name "$mt_name" && mt_major=$2 mt_minor=$3 mt_patch=$4
  done
  [ "$mt_major" -ge 0 ]
}

mt_is_shim() {
  [ -r "$1" ] && { IFS= read -r mt_line && [ "$mt_line" = '#!/bin/sh' ] && IFS= read -r mt_line; } <"$1" &&
    case $mt_line in '# mtenv shim:'*) return ;; esac
  # The shim of the original mtenv has no mark, but lies in a home.
  mt_follow_links "$1" && [ "$1" -ef "$mt_shims/../shims/myst" ] && [ -f "$mt_shims/../global" ]
}

mt_use_system() {
  IFS=:
  for mt_folder in ${PATH-}; do
    case $mt_folder in /*) ;; *) continue ;; esac
    if [ -f "$mt_folder/myst" ] && [ -x "$mt_folder/myst" ] && ! mt_is_shim "$mt_folder/myst"; then
      mt_myst=$mt_folder/myst mt_system=1
      return
    fi
  done
  return 1
}

mt_ask_mtenv() {
  [ -x "$mt_node" ] || mt_node=$(command -v node)
  if [ -f "$mt_mtenv" ] && [ -n "$mt_node" ]; then
    set -- "$mt_node" "$mt_mtenv" resolve "$@"
  elif command -v mtenv >/dev/null; then
    set -- mtenv resolve "$@"
  else
    mt_fail "only mtenv can find Myst $mt_wanted (asked for by $mt_origin), and mtenv is gone." \
      "Install mtenv again and run \`mtenv setup\`, or ask for an installed version by its name or a prefix such as 0.6."
  fi
  mt_name=$(MTENV_HOME=$mt_home "$@" </dev/null) ||
    mt_fail "could not get Myst $mt_wanted (asked for by $mt_origin)." "Mend the error above, then run \`mtenv install\`."
  case $mt_name in
    '') false ;;
    -) mt_is_sound='' && false ;;
    *) mt_use_name "$mt_name" ;;
  esac
}

mt_is_request() {
  case $1 in *[!A-Za-z0-9._+~^\<\>=\|*\ -]* | [._+-]*) return 1 ;; esac
  [ ${#1} -le 255 ]
}

# Also sets mt_is_sound, if the request could select anything at all.
mt_use() {
  mt_is_sound=
  mt_is_request "$1" || return
  mt_is_sound=1
  mt_number=${1#myst-}
  mt_number=${mt_number#[vV]}
  case $1 in
    system) mt_use_system ;;
    latest) mt_use_highest '' ;;
    *[~^\<\>=\|*\ ]*) mt_ask_mtenv -- "$1" ;;
    *) mt_use_name "$1" || case $mt_number in
      '' | *[!0-9.xX]*) false ;;
      *[xX]*) mt_ask_mtenv -- "$1" ;;
      *) mt_use_highest "$mt_number." ;;
    esac ;;
  esac
}

# Uses the first of the given requests that is installed, or that mtenv may install.
mt_use_first() {
  mt_missing=
  for mt_request; do
    mt_use "$mt_request" && return
    case $mt_missing in '' | system) [ -z "$mt_is_sound" ] || mt_missing=$mt_request ;; esac
  done
  case $mt_wanted in *[!\ -~]*) mt_wanted=${mt_missing:-unprintable text} ;; esac
  case $mt_missing in
    '') mt_fail "\"$(printf %.80s "$mt_wanted")\" (asked for by $mt_origin) is not a version, a name or a range." \
      "Ask for one such as 0.6.2, then run \`mtenv install\`." ;;
    system) mt_fail "there is no system Myst (asked for by $mt_origin): PATH has none besides mtenv's." \
      "Install one, or ask for a release and run \`mtenv install\`." ;;
    *[!A-Za-z0-9._+-]*) mt_missing="'$mt_missing'" ;;
  esac
  # Whether auto-install is on is for mtenv to say. This only spares asking when it is plainly off.
  case ${MTENV_AUTO_INSTALL-} in
    0) false ;;
    '') [ -f "$mt_home/.mtenv-state/settings/auto-install" ] ;;
  esac && mt_ask_mtenv --install -- "$@" && return
  mt_fail "Myst $mt_wanted is not installed (asked for by $mt_origin)." "Install it with: mtenv install $mt_missing"
}

# --- Choosing, and handing over.

mt_lc_all=${LC_ALL-} mt_had_lc_all=${LC_ALL+1} mt_ifs=${IFS-} mt_separator='' mt_system=''
LC_ALL=C
set -f
[ "$0" -ef "$mt_home/shims/myst" ] || mt_find_home

case ${1-} in
  +?*)
    mt_wanted=${1#+} mt_origin='the command line'
    shift
    ;;
  *)
    mt_wanted=${MTENV_VERSION-} mt_origin=MTENV_VERSION
    [ -n "$mt_wanted" ] || mt_read_nearest_pin || mt_read_file "$mt_home/global" '' ||
      mt_fail "no version of Myst is selected." "Run \`mtenv install latest\`, or choose one with \`mtenv use VERSION\`."
    ;;
esac
IFS=$mt_separator
mt_use_first $mt_wanted

if [ -z "$mt_system" ]; then
  export MYST_HOME="${mt_myst%/bin/myst}"
else
  case ${MYST_HOME-} in "$mt_home/versions/"*) unset MYST_HOME ;; esac
  # A wrapper that calls the shim comes back as the same process, or as ever deeper children.
  case " ${_MYST_SYSTEM_TRAIL-}" in
    *" $$ "*) mt_looping=1 ;;
    *) mt_trail=${_MYST_SYSTEM_TRAIL-} && mt_looping=$((${#mt_trail} > 128)) ;;
  esac
  [ "$mt_looping" = 0 ] ||
    mt_fail "the system Myst, $mt_myst, leads back to mtenv's shim." "Remove it, or ask for another version in $mt_origin."
  export _MYST_SYSTEM_TRAIL="$mt_trail$$ "
fi

set +f
IFS=$mt_ifs
if [ -n "$mt_had_lc_all" ]; then { LC_ALL=$mt_lc_all; } 2>/dev/null; else { unset LC_ALL; } 2>/dev/null; fi
exec "$mt_myst" "$@"
