#!/bin/sh
# Installs mtenv and the latest Myst from a release folder. It needs Node, but neither npm nor root.
# Run it again to upgrade. Nothing runs before the last line, so a download that was cut short does nothing.
set -eu

OLDEST_NODE=20.18.1
MOST_TRIES=5
MOST_STALLS=3

usage() {
  cat <<'END'
usage: install.sh --from FOLDER_OR_URL [options]

  --from PLACE      a release folder, as `npm run release -- DIR` writes it (default: the one this script is in).
                    A URL becomes mtenv's mirror, and gets MTENV_MIRROR_TOKEN as a bearer token
  --prefix DIR      put mtenv in DIR/share/mtenv, with a link DIR/bin/mtenv (default: ~/.local)
  --public-key KEY  refuse an index that this Ed25519 key (PEM, as a file or as text) did not sign, now and later
  --modify-path     add `mtenv` and `myst` to PATH in your shell's start-up files, without asking
  --no-modify-path  only print the line that does so
  --no-setup        leave PATH to the caller, and say nothing of it
  --no-myst         install mtenv alone
  --check-node      only check that Node is recent enough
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
      --modify-path | --no-modify-path | --no-setup) path_flag=$option ;;
      --check-node) require_node && exit ;;
      --no-myst) wants_myst= ;;
      -h | --help) usage && exit ;;
      -----*) wrong_usage "a key must follow --public-key, in quotes." ;;
      *) wrong_usage "unknown option $option" ;;
    esac
  done
  if [ -z "$from" ]; then
    from=$(dirname -- "$0")
    { [ -f "$0" ] && [ -f "$from/index.json" ]; } || wrong_usage "say where the release folder is, with --from."
  fi
  query='' is_url=''
  case $from in http://* | https://* | file:*) is_url=yes ;; esac
  case $from in http://*\?* | https://*\?*) query="?${from#*\?}" && from=${from%%\?*} ;; esac
  from=${from%/index.json} && from=${from%/}
  [ -n "$prefix${HOME-}" ] || wrong_usage "HOME is not set, so --prefix is needed."
  prefix=${prefix:-$HOME/.local}
  case $prefix in /*) ;; *) prefix=$PWD/$prefix ;; esac
  package=$prefix/share/mtenv
  link=$prefix/bin/mtenv
  home=${MTENV_HOME:-${HOME-}/.mtenv}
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

# --- Downloading. One try takes a URL and a file, and ends with one of curl's statuses. It leaves the HTTP status that
# it last saw in $stage/status, and its complaint in $stage/fault.

# On standard input, secrets stay out of the list of processes.
curl_config() {
  printf '%s\n' "url=$1" ${token:+"header=Authorization: Bearer $token"} | sed 's/[\\"]/\\&/g; s/=/ = "/; s/$/"/'
}

try_with_curl() {
  case $1 in https:*) redirects='=https' ;; *) redirects='=http,https' ;; esac
  # Unlike mtenv, curl would not read HTTP_PROXY in capitals.
  curl_config "$1" | http_proxy=${http_proxy:-${HTTP_PROXY-}} curl --config - --fail --silent --show-error --globoff \
    --location --max-redirs 10 --proto-redir "$redirects" --continue-at - ${extra_ca:+--cacert "$extra_ca"} \
    --connect-timeout "$timeout" --speed-limit 1 --speed-time "$timeout" \
    --write-out '%{http_connect} %{http_code}' --output "$2" >"$stage/status" 2>"$stage/fault"
}

# Not `fetch`, which decodes what it gets and takes no credentials.
try_with_node() {
  ADDRESS=$1 TOKEN=$token NODE_USE_ENV_PROXY=1 NODE_EXTRA_CA_CERTS=${NODE_EXTRA_CA_CERTS:-${SSL_CERT_FILE-}} node --no-warnings -e '
    const [first, timeout] = [new URL(process.env.ADDRESS), 1000 * process.argv[2]];
    const end = (status, fault) => (console.error(fault), process.exit(status));
    const fail = (error) => end(/RESET|EPIPE|^HPE|EAI_AGAIN/.test(error.code) ? 56 : 7, error.message || error.code);
    const get = (url, redirects) => {
      const token = url.origin === first.origin && process.env.TOKEN;
      const options = { timeout, autoSelectFamilyAttemptTimeout: Math.ceil(timeout / 3) };
      const headers = token ? { authorization: "Bearer " + token } : {};
      const request = (url.protocol === "https:" ? https : http).get(url, { ...options, headers }, (response) => {
        const { statusCode, headers: { location } } = response.on("error", fail);
        if (statusCode === 200) return response.pipe(fs.createWriteStream(process.argv[1])).on("close", () => process.exit());
        const next = statusCode < 400 && location && redirects < 10 && new URL(location, url);
        if (next && [url.protocol, "https:"].includes(next.protocol)) return response.resume(), get(next, redirects + 1);
        console.log(statusCode);
        end(22, "The server answered " + statusCode);
      });
      request.on("error", fail).on("timeout", () => end(28, "It stalled and timed out"));
    };
    get(first, 0);' -- "$2" "$timeout" >"$stage/status" 2>"$stage/fault"
}

# By mtenv's rules: it tries again after a cut, a stall or a busy server, and counts only tries that get no further.
download() {
  timeout=${MTENV_TIMEOUT-}
  # curl takes only whole seconds.
  case $timeout in '' | *[!0-9.]*) timeout=15 ;; *.*) timeout=$((${timeout%%.*} + 1)) ;; 0*) timeout=15 ;; esac
  token=$(printf %s "${MTENV_MIRROR_TOKEN-}" | tr -d ' \t\r\n')
  host=${from#*://}
  case ${host%%/*} in *@*) token='' ;; esac
  if command -v curl >/dev/null 2>&1; then try=try_with_curl; else try=try_with_node; fi
  failures=0 furthest=0
  : >"$2"
  until "$try" "$1" "$2"; do
    outcome="$?:$(cat "$stage/status")" most=$MOST_TRIES
    case $outcome in
      28:*) most=$MOST_STALLS ;;
      33:* | *416*) : >"$2" ;;
      *408* | *429* | *[:\ ]5[0-9][0-9]*) ;;
      *[:\ ]4[0-9][0-9]*) return 1 ;;
      16:* | 18:* | 35:* | 52:* | 55:* | 56:* | 92:*) ;;
      # curl knows nothing of the authorities that mtenv is told to trust.
      60:*) if [ -z "$extra_ca" ] && [ -n "${NODE_EXTRA_CA_CERTS-}" ]; then extra_ca=$NODE_EXTRA_CA_CERTS; else return 1; fi ;;
      *) return 1 ;;
    esac
    size=$(($(wc -c <"$2")))
    if [ "$size" -gt "$furthest" ]; then furthest=$size failures=1; else failures=$((failures + 1)); fi
    [ "$failures" -lt "$most" ] || return 1
    sleep $((failures - 1))
  done
}

# Brings a file of the release folder into the stage.
fetch() {
  case $from in
    http://* | https://*) download "$from/$1$query" "$stage/$1" ;;
    file:*) cp -- "$(node -p 'url.fileURLToPath(process.argv[1])' "$from" 2>/dev/null)/$1" "$stage/$1" 2>"$stage/fault" ;;
    *) cp -- "$from/$1" "$stage/$1" 2>"$stage/fault" ;;
  esac || fail "$(printf '%s\n' "cannot get $1 from $from." "$(cat "$stage/fault")" | sed 's|//[^/]*@|//|')" \
    "Check that --from names a release folder${key:+ that is signed}, and that it can be reached${is_url:+, with any credentials, proxy and certificate}."
  undo_content_encoding "$stage/$1"
}

# A server may compress a file though nobody asked. Some also say so of a .tar.gz that they send as it is.
# Text is left alone: Brotli has no mark, and takes some signatures for an empty stream.
undo_content_encoding() {
  node -e '
    const sent = fs.readFileSync(process.argv[1]);
    const isText = /^(?:\xef\xbb\xbf)?[\s -~]*$/.test(sent.toString("latin1"));
    for (const decode of isText ? [] : [zlib.unzipSync, zlib.brotliDecompressSync]) {
      try {
        const bytes = decode(sent);
        if (bytes.toString("latin1", 257, 262) !== "ustar") fs.writeFileSync(process.argv[1], bytes);
        break;
      } catch {}
    }' -- "$1"
}

# --- Checking.

# The key that is given, or for a URL the one that mtenv would hold a mirror to.
choose_key() {
  key=$public_key
  [ -z "$key" ] && [ -n "$is_url" ] || return 0
  key=${MTENV_PUBLIC_KEY-}
  [ -n "$key" ] || [ ! -s "$home/.mtenv-state/settings/public-key" ] || key=$home/.mtenv-state/settings/public-key
}

# It takes a key in every form that mtenv takes. No message shows it, in case it is the private one.
require_signature() {
  fetch index.json.sig
  KEY=$key node -e '
    const { createPublicKey, verify } = require("crypto");
    const textOf = (file) => fs.readFileSync(file, "latin1").replace(/[^ -~\n]/g, "");
    const text = fs.existsSync(process.env.KEY) ? textOf(process.env.KEY) : process.env.KEY;
    const body = text.replace(/-----(BEGIN|END) PUBLIC KEY-----|\\n|\s/g, "");
    const bytes = Buffer.from(body, /^[0-9a-f]{64}$/i.test(body) ? "hex" : "base64");
    const raw = { format: "jwk", key: { kty: "OKP", crv: "Ed25519", x: bytes.toString("base64url") } };
    const key = createPublicKey(bytes.length === 32 ? raw : { format: "der", type: "spki", key: bytes });
    const signature = Buffer.from(textOf(process.argv[2]), "base64");
    process.exit(verify(null, fs.readFileSync(process.argv[1]), key, signature) ? 0 : 3);
  ' -- "$stage/index.json" "$stage/index.json.sig" 2>/dev/null || case $? in
    3) fail "the signature of index.json does not verify with the public key." \
      "Nothing was installed. Check the key with whoever provides the folder." ;;
    *) fail "the public key is neither an Ed25519 public key nor a file that holds one." \
      "Give the PEM file or text that \`openssl pkey -in KEY.pem -pubout\` writes." ;;
  esac
}

fetch_mtenv() {
  extra_ca=''
  choose_key
  fetch index.json
  [ -z "$key" ] || require_signature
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

# --- Installing.

# So that mtenv keeps to this Node, whichever comes first on PATH later. The line lies in a comment of JavaScript.
record_node() {
  node -e '
    const [file, quote] = process.argv.slice(1);
    const path = process.execPath.replaceAll(quote, quote + "\\" + quote + quote).replaceAll("*", "*" + quote + quote);
    fs.writeFileSync(file, fs.readFileSync(file, "utf8").replace(/^mtenv_node=.*/m, () => "mtenv_node=" + quote + path + quote));
  ' -- "$stage/new/cli/mtenv.js" "'"
}

put_in_place() {
  [ ! -e "$package" ] || mv "$package" "$stage/old"
  mv "$stage/new" "$package"
  ln -sf "$package/cli/mtenv.js" "$link"
  echo "mtenv is installed as $link"
}

# A plain folder is often a download that is deleted afterwards, so only a URL becomes the mirror.
remember_source() {
  [ -z "$public_key" ] || "$link" config public-key "$public_key"
  [ -z "$is_url" ] || "$link" config mirror "$from/$query"
}

clean_up() {
  [ -e "$package" ] || [ ! -e "$stage/old" ] || mv "$stage/old" "$package"
  rm -rf "$stage"
}

# Last of all, since the hints before it take `mtenv` for a command that the shell can find.
advise_on_path() {
  folders=$(printf '%s\n' "$prefix/bin:$home/shims" | sed "s/'/'\\\\''/g")
  printf '\n%s\n  %s\n' "For mtenv and myst in this shell, run:" "export PATH='$folders':\"\$PATH\""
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
  record_node
  put_in_place
  remember_source
  [ "$path_flag" = --no-setup ] || "$link" setup ${path_flag:+"$path_flag"}
  if [ -n "$wants_myst" ]; then
    [ ! -e "$stage/old" ] || "$link" upgrade
    "$link" install latest
  fi
  [ "$path_flag" = --no-setup ] || case :$PATH: in *":$prefix/bin:"*) ;; *) advise_on_path >&2 ;; esac
}

main "$@"
