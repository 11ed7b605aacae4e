<#
.SYNOPSIS
Installs mtenv and the latest Myst on Windows, from a release folder. It needs Node, but neither npm nor an
administrator. Run it again to upgrade.
.PARAMETER From
A release folder, as a path or URL. By default the one that this script is in. A URL becomes mtenv's mirror, and gets
MTENV_MIRROR_TOKEN as a bearer token.
.PARAMETER Prefix
Puts mtenv in PREFIX\mtenv. By default %LOCALAPPDATA%\Programs.
.PARAMETER PublicKey
Refuses an index that this Ed25519 key (PEM, as a file or as text) did not sign, now and later.
.PARAMETER ModifyPath
Adds mtenv and myst to your Path without asking. -NoModifyPath only says how, and -NoSetup says nothing of it.
.PARAMETER NoMyst
Installs mtenv alone.
#>
# This file is ASCII and keeps to PowerShell 5.1, which every Windows has. Nothing runs before the last line, so a
# download that was cut short does nothing.
[CmdletBinding()]
param(
  [string] $From = '',
  [string] $Prefix = '',
  [string] $PublicKey = '',
  [switch] $ModifyPath,
  [switch] $NoModifyPath,
  [switch] $NoSetup,
  [switch] $NoMyst
)

$OldestNode = [version] '20.18.1'
$MostTries = 5

# It takes a key in every form that mtenv takes. Its status is 3 for a wrong signature.
$VerifyScript = @'
const { createPublicKey, verify } = require("crypto");
const { readFileSync } = require("fs");
const textOf = (name) => readFileSync(`${__dirname}/${name}`, "latin1").replace(/[^ -~\n]/g, "");
const body = textOf("key").replace(/-----(BEGIN|END) PUBLIC KEY-----|\\n|\s/g, "");
const bytes = Buffer.from(body, /^[0-9a-f]{64}$/i.test(body) ? "hex" : "base64");
const raw = { format: "jwk", key: { kty: "OKP", crv: "Ed25519", x: bytes.toString("base64url") } };
try {
  const key = createPublicKey(bytes.length === 32 ? raw : { format: "der", type: "spki", key: bytes });
  const signature = Buffer.from(textOf("index.json.sig"), "base64");
  process.exitCode = verify(null, readFileSync(`${__dirname}/index.json`), key, signature) ? 0 : 3;
} catch {
  process.exitCode = 1;
}
'@

# The first tar on PATH may be Git's, which takes C: for a host. mtenv's archive holds only plain files.
$UnpackScript = @'
const fs = require("fs");
const path = require("path");
const bytes = fs.readFileSync(`${__dirname}/mtenv.tar.gz`);
if (require("crypto").createHash("sha256").update(bytes).digest("hex") !== process.argv[2]) process.exit(3);
const tar = require("zlib").gunzipSync(bytes);
for (let at = 0; tar[at]; ) {
  const field = (start, length) => tar.toString("latin1", at + start, at + start + length).split("\0")[0];
  const parts = path.posix.join(field(345, 130), field(0, 100)).split("/").slice(1);
  const size = parseInt(field(124, 12), 8);
  if (!parts.every((part) => /^\w[\w.+-]*$/.test(part))) process.exit(1);
  const file = path.join(__dirname, "mtenv", ...parts);
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, tar.subarray(at + 512, at + 512 + size));
  at += 512 + Math.ceil(size / 512) * 512;
}
'@

# `exit` would close the user's shell when the script is run as a block.
function Stop-Install([string] $Cause, [string] $NextStep) {
  throw ("$Cause`n$NextStep" -replace '//[^/\s]*@', '//')
}

function Find-Node {
  $advice = 'Get one from https://nodejs.org/en/download, or with: winget install OpenJS.NodeJS.LTS'
  $node = Get-Command node -CommandType Application -ErrorAction SilentlyContinue | Select-Object -First 1
  if (-not $node) { Stop-Install "mtenv needs Node $OldestNode or later, and there is none on PATH." $advice }
  $found = & $node.Path --version
  if ("$found" -notmatch '^v(\d+\.\d+\.\d+)' -or [version] $Matches[1] -lt $OldestNode) {
    Stop-Install "mtenv needs Node $OldestNode or later, and this is $found." $advice
  }
  $node.Path
}

function Get-Download([string] $Name, [string] $Destination) {
  $address = [UriBuilder] $From
  $address.Path = ($address.Path -replace '/index\.json$').TrimEnd('/') + "/$Name"
  $headers = @{}
  if ($address.UserName) {
    $login = [Uri]::UnescapeDataString("$($address.UserName):$($address.Password)")
    $headers.Authorization = 'Basic ' + [Convert]::ToBase64String([Text.Encoding]::UTF8.GetBytes($login))
  } elseif ("$env:MTENV_MIRROR_TOKEN".Trim()) {
    $headers.Authorization = 'Bearer ' + $env:MTENV_MIRROR_TOKEN.Trim()
  }
  for ($try = 1; ; $try++) {
    try {
      $response = Invoke-WebRequest -Uri $address.Uri -Headers $headers -UseBasicParsing -TimeoutSec 60
      [IO.File]::WriteAllBytes($Destination, $response.RawContentStream.ToArray())
      return
    } catch {
      $status = [int] $_.Exception.Response.StatusCode
      if ($try -ge $MostTries -or ($status -gt 0 -and $status -lt 500 -and $status -notin 408, 429)) { throw }
      Start-Sleep -Seconds ($try - 1)
    }
  }
}

function Get-ReleaseFile([string] $Name, [string] $Destination) {
  try {
    if ($From -match '^https?://') { return Get-Download $Name $Destination }
    $folder = if ($From -match '^file:') { ([Uri] $From).LocalPath } else { $From }
    Copy-Item -LiteralPath (Join-Path ($folder -replace '[\\/]index\.json$') $Name) -Destination $Destination
  } catch {
    Stop-Install "Cannot get $Name from $($From -replace '\?.*'): $($_.Exception.Message)" `
      'Check that -From names a release folder, signed if there is a key, and that it can be reached.'
  }
}

# The key that is given, or for a URL the one that mtenv would hold a mirror to.
function Get-Key([bool] $IsUrl) {
  if ($PublicKey -or -not $IsUrl) { return $PublicKey }
  if ($env:MTENV_PUBLIC_KEY) { return $env:MTENV_PUBLIC_KEY }
  $mtenvHome = if ($env:MTENV_HOME) { $env:MTENV_HOME } else { "$env:USERPROFILE\.mtenv" }
  $setting = "$mtenvHome\.mtenv-state\settings\public-key"
  if ([IO.File]::Exists($setting)) { $setting }
}

function Invoke-NodeScript([string] $Code, [string] $Argument = '-') {
  [IO.File]::WriteAllText("$stage\step.cjs", $Code)
  & $node "$stage\step.cjs" $Argument
}

# No message shows the key, in case it is the private one.
function Assert-Signature([string] $Key) {
  Get-ReleaseFile index.json.sig "$stage\index.json.sig"
  if ($Key -notmatch '[\r\n]' -and (Test-Path -LiteralPath $Key -PathType Leaf)) {
    $Key = Get-Content -LiteralPath $Key -Raw
  }
  [IO.File]::WriteAllText("$stage\key", $Key)
  Invoke-NodeScript $VerifyScript
  if ($LASTEXITCODE -eq 3) {
    Stop-Install 'The signature of index.json does not verify with the public key.' `
      'Nothing was installed. Check the key with whoever provides the folder.'
  } elseif ($LASTEXITCODE) {
    Stop-Install 'The public key is neither an Ed25519 public key nor a file that holds one.' `
      'Give the PEM file or text that `openssl pkey -in KEY.pem -pubout` writes.'
  }
}

function Get-Mtenv([string] $Key) {
  Get-ReleaseFile index.json "$stage\index.json"
  if ($Key) { Assert-Signature $Key }
  $listing = try { ([IO.File]::ReadAllText("$stage\index.json") | ConvertFrom-Json).mtenv } catch { $null }
  if ("$($listing.file)" -notmatch '^\w[\w.+-]*$' -or "$($listing.sha256)" -notmatch '^[0-9a-f]{64}$') {
    Stop-Install 'index.json is not a release index that lists an mtenv archive.' `
      'Use a folder that `npm run release -- DIR` wrote. A server may have sent a login page.'
  }
  Get-ReleaseFile $listing.file "$stage\mtenv.tar.gz"
  Invoke-NodeScript $UnpackScript $listing.sha256
  if ($LASTEXITCODE -eq 3) {
    Stop-Install "$($listing.file) has the wrong checksum." 'Nothing was installed. Try again, or tell whoever provides the folder.'
  } elseif ($LASTEXITCODE) {
    Stop-Install "$($listing.file) does not unpack." 'Nothing was installed. Check that the disk has room.'
  } elseif (-not [IO.File]::Exists("$stage\mtenv\cli\install-on-windows.js")) {
    Stop-Install "$($listing.file) was built before mtenv ran on Windows." `
      'Nothing was installed. Upgrade the folder with `npm run release`.'
  }
}

function Install-Mtenv {
  $ErrorActionPreference = 'Stop'
  # PowerShell 5.1 downloads many times slower while it draws a progress bar.
  $ProgressPreference = 'SilentlyContinue'
  if (-not $From) { $From = $PSScriptRoot }
  if (-not $From) { Stop-Install 'There is no release folder to install from.' 'Say where it is, with -From.' }
  $isUrl = $From -match '^(https?://|file:)'
  $node = Find-Node
  $stage = [IO.Directory]::CreateDirectory([IO.Path]::GetTempPath() + "mtenv-install-$([guid]::NewGuid())").FullName
  try {
    Get-Mtenv (Get-Key $isUrl)
    $options = @(
      # PowerShell 5.1 garbles an argument that has a space and ends in a backslash.
      if ($Prefix) { "--prefix=$($Prefix -replace '\\$', '/')" }
      if ($PublicKey) { "--public-key=$stage\key" }
      # A plain folder is often a download that is deleted afterwards, so only a URL becomes the mirror.
      if ($isUrl) { "--mirror=$From" }
      if ($ModifyPath) { '--modify-path' } elseif ($NoModifyPath) { '--no-modify-path' }
      if ($NoSetup) { '--no-setup' }
      if ($NoMyst) { '--no-myst' }
    )
    # PowerShell 5.1 would otherwise stop at a hint on a redirected stderr.
    $ErrorActionPreference = 'Continue'
    & $node "$stage\mtenv\cli\install-on-windows.js" @options
    if ($LASTEXITCODE) { Stop-Install 'The install did not finish.' 'Mend the error above, then run this again.' }
  } finally {
    Remove-Item -LiteralPath $stage -Recurse -Force -ErrorAction SilentlyContinue
  }
}

Install-Mtenv
