#!/bin/sh
# Installs mtenv and the latest Myst from a release folder. It needs Node, but neither npm nor root.
# Run it again to upgrade. Nothing runs before the last line, so a download that was cut short does nothing.
set -eu

OLDEST_NODE=20.18.1

usage() {
  cat <<'END'
usage: install.sh --from FOLDER_OR_URL [options]

  --from PLACE       a release folder, as `npm run release -- DIR` writes it (default: the one this script is in)
  --prefix DIR       put mtenv in DIR/share/mtenv, with a link DIR/bin/mtenv (default: ~/.local)
  --public-key FILE  refuse a folder whose index is not signed by this Ed25519 key (PEM)
  --modify-path      add `myst` to PATH in your shell's start-up file, without asking
  --no-modify-path   only print the line that does so
  --no-myst          install mtenv alone
END
}

fail() {
  printf 'error: %s\n%s\n' "$1" "$2" >&2
  exit 1
}

wrong_usage() {
  printf 'error: %s\n' "$1" >&2
  usage >&2
  exit 2
}

read_options() {
  from='' prefix='' public_key='' path_flag='' wants_myst=yes
  while [ $# -gt 0 ]; do
    option=$1
    shift
    case $option in --*=*) set -- "${option#*=}" "$@" && option=${option%%=*} ;; esac
    case $option in --from | --prefix | --public-key) [ -n "${1-}" ] || wrong_usage "$option needs a value." ;; esac
    case $option in
      --from) from=$1 && shift ;;
      --prefix) prefix=$1 && shift ;;
      --public-key) public_key=$1 && shift ;;
      --modify-path | --no-modify-path) path_flag=$option ;;
      --no-myst) wants_myst= ;;
      -h | --help) usage && exit ;;
      *) wrong_usage "unknown option $option" ;;
    esac
  done
  if [ -z "$from" ]; then
    from=$(dirname -- "$0")
    { [ -f "$0" ] && [ -f "$from/index.json" ]; } || wrong_usage "say where the release folder is, with --from."
  fi
  from=${from%/index.json} && from=${from%/}
  [ -n "$prefix${HOME-}" ] || wrong_usage "HOME is not set, so --prefix is needed."
  prefix=${prefix:-$HOME/.local}
  case $prefix in /*) ;; *) prefix=$PWD/$prefix ;; esac
  package=$prefix/share/mtenv
  link=$prefix/bin/mtenv
}

require_node() {
  advice="Get one from https://nodejs.org/en/download, or with \`brew install node\` or \`nvm install --lts\`."
  command -v node >/dev/null 2>&1 || fail "mtenv needs Node $OLDEST_NODE or later, and there is none on PATH." "$advice"
  found=$(node --version) || fail "the Node on PATH does not run." "$advice"
  older=$(printf '%s\n' "${found#v}" "$OLDEST_NODE" | sort -t . -k 1,1n -k 2,2n -k 3,3n | head -n 1)
  [ "$older" = "$OLDEST_NODE" ] || fail "mtenv needs Node $OLDEST_NODE or later, and this is $found." "$advice"
}

require_own_place() {
  if [ -e "$link" ] || [ -h "$link" ]; then
    [ "$(readlink "$link")" = "$package/cli/mtenv.js" ] ||
      fail "$link is another mtenv, which this script did not install." "Remove it, or choose another --prefix."
  fi
  [ ! -e "$package" ] || [ -f "$package/cli/mtenv.js" ] ||
    fail "$package exists, and is not an mtenv." "Move it away, or choose another --prefix."
}

download() {
  if command -v curl >/dev/null 2>&1; then
    case $1 in https:*) redirects='=https' ;; *) redirects='=http,https' ;; esac
    curl --fail --silent --show-error --location --proto-redir "$redirects" --retry 3 \
      --connect-timeout 30 --speed-limit 1 --speed-time 30 --output "$2" "$1"
  else
    node -e '
      const [url, file] = process.argv.slice(1);
      fetch(url).then(async (response) => {
        if (!response.ok || (url.startsWith("https:") && !response.url.startsWith("https:"))) process.exit(1);
        fs.writeFileSync(file, Buffer.from(await response.arrayBuffer()));
      }).catch(() => process.exit(1));' "$1" "$2"
  fi
}

# Brings a file of the release folder into the stage.
fetch() {
  case $from in
    http://* | https://*) download "$from/$1" "$stage/$1" ;;
    file:*) cp -- "$(node -p 'url.fileURLToPath(process.argv[1])' "$from" 2>/dev/null)/$1" "$stage/$1" ;;
    *) cp -- "$from/$1" "$stage/$1" ;;
  esac || fail "cannot get $1 from $(printf '%s\n' "$from" | sed 's|//[^/]*@|//|')." \
    "Check that --from names a release folder${public_key:+ that is signed}, and that it can be reached."
}

require_signature() {
  fetch index.json.sig
  node -e '
    const [key, index, signature] = process.argv.slice(1).map((file) => fs.readFileSync(file));
    process.exit(require("crypto").verify(null, index, key, Buffer.from(String(signature), "base64")) ? 0 : 1);
  ' -- "$public_key" "$stage/index.json" "$stage/index.json.sig" 2>/dev/null ||
    fail "the signature of index.json does not verify with $public_key." \
      "Nothing was installed. Check the key with whoever provides the folder."
}

fetch_mtenv() {
  fetch index.json
  [ -z "$public_key" ] || require_signature
  listing=$(node -p '
    const { file, sha256 } = JSON.parse(fs.readFileSync(process.argv[1], "utf8").trim()).mtenv;
    /^\w[\w.+-]*$/.exec(file)[0] + " " + sha256;
  ' "$stage/index.json" 2>/dev/null) ||
    fail "index.json is not a release index that lists an mtenv archive." \
      "Use a folder that \`npm run release -- DIR\` wrote. A server may have sent a login page."
  archive=${listing%% *}
  fetch "$archive"
  checksum=$(node -p 'require("crypto").createHash("sha256").update(fs.readFileSync(0)).digest("hex")' <"$stage/$archive")
  [ "$checksum" = "${listing#* }" ] ||
    fail "$archive has the wrong checksum." "Nothing was installed. Try again, or tell whoever provides the folder."
  mkdir "$stage/new"
  { (cd "$stage/new" && tar -xzof "../$archive" --strip-components 1) && node "$stage/new/cli/mtenv.js" --version; } ||
    fail "$archive does not unpack into a working mtenv." "Nothing was installed. Check that the disk has room."
}

put_in_place() {
  [ ! -e "$package" ] || mv "$package" "$stage/old"
  mv "$stage/new" "$package"
  ln -sf "$package/cli/mtenv.js" "$link"
  echo "mtenv is installed as $link"
}

clean_up() {
  [ -e "$package" ] || [ ! -e "$stage/old" ] || mv "$stage/old" "$package"
  rm -rf "$stage"
}

# Last of all, since the hints before it take `mtenv` for a command that the shell can find.
advise_on_path() {
  folders=$(printf '%s\n' "$prefix/bin:${MTENV_HOME:-${HOME-}/.mtenv}/shims" | sed "s/'/'\\\\''/g")
  printf '\n%s\n%s\n' "To run mtenv by its name, add $prefix/bin to your PATH." "For mtenv and myst in this shell, run:"
  printf '  %s\n' "export PATH='$folders':\"\$PATH\""
}

main() {
  read_options "$@"
  require_node
  require_own_place
  { mkdir -p "$prefix/bin" "$prefix/share" && stage=$(mktemp -d "$prefix/share/.mtenv-install.XXXXXX"); } ||
    fail "cannot write in $prefix." "Choose another folder with --prefix."
  trap clean_up EXIT
  trap 'exit 130' HUP INT TERM

  fetch_mtenv
  put_in_place
  "$link" setup ${path_flag:+"$path_flag"}
  if [ -n "$wants_myst" ]; then
    [ ! -e "$stage/old" ] || "$link" upgrade
    "$link" install latest
  fi
  case :$PATH: in *":$prefix/bin:"*) ;; *) advise_on_path >&2 ;; esac
}

main "$@"
