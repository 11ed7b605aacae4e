# The step of action.yml for Windows. It does what install.sh does.
$ErrorActionPreference = 'Stop'

$installers = Split-Path $env:GITHUB_ACTION_PATH
$prefix = Join-Path $env:RUNNER_TEMP mtenv
$shims = Join-Path $(if ($env:MTENV_HOME) { $env:MTENV_HOME } else { Join-Path $env:USERPROFILE .mtenv }) shims
$env:PATH = "$shims;$env:PATH"

function Assert-Success {
  if ($LASTEXITCODE) { exit $LASTEXITCODE }
}

function Invoke-Mtenv([string[]] $Words) {
  & "$shims\mtenv.exe" @Words
  Assert-Success
}

if ($env:INPUT_FROM) {
  & "$installers\install.ps1" -From $env:INPUT_FROM -PublicKey "$env:INPUT_PUBLIC_KEY" -Prefix $prefix -NoSetup -NoMyst
} else {
  node "$installers\start.cjs" --prefix $prefix --no-setup --no-myst
  Assert-Success
}

Set-Location -LiteralPath $env:INPUT_WORKING_DIRECTORY
if ($env:INPUT_VERSION) {
  $installed = Invoke-Mtenv install, '--', $env:INPUT_VERSION
  $installed
  # A version that is given beats the project's pin, as a test matrix needs.
  $env:MTENV_VERSION = "$installed".Split(' ')[1]
  Add-Content -LiteralPath $env:GITHUB_ENV "MTENV_VERSION=$env:MTENV_VERSION"
  Invoke-Mtenv use, $env:MTENV_VERSION
} elseif ($env:MTENV_VERSION) {
  # Away from the pin, which the variable overrides.
  Push-Location -LiteralPath $env:SystemRoot
  Invoke-Mtenv install, '--use'
  Pop-Location
} else {
  & "$shims\mtenv.exe" local *> $null
  Invoke-Mtenv $(if ($LASTEXITCODE) { 'install', 'latest', '--use' } else { 'install', '--use' })
}

# As for mtenv, the project is that of the nearest myst.json.
$project = [IO.DirectoryInfo] $PWD.ProviderPath
while ($project -and -not [IO.File]::Exists("$($project.FullName)\myst.json")) { $project = $project.Parent }
if ($project) { Invoke-Mtenv sync, '--frozen' }

Add-Content -LiteralPath $env:GITHUB_OUTPUT "version=$(Invoke-Mtenv active)"
Add-Content -LiteralPath $env:GITHUB_PATH $shims
