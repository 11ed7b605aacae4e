name: Set up Myst
description: >-
  Installs mtenv and a release of Myst, and puts both on PATH. Where there is a myst.json, it also runs
  `mtenv sync --frozen`. It uses the job's Node, 20.18.1 or later.
inputs:
  version:
    description: A release, a range or `latest`. By default what the project pins, or else the latest.
    default: ""
  working-directory:
    description: Where to look for .myst-version or .tool-versions, and for myst.json.
    default: "."
  from:
    description: >-
      A release folder (path or URL) to take mtenv from. A URL also becomes the mirror, and gets MTENV_MIRROR_TOKEN from
      the environment. By default the action builds mtenv from its own commit.
    default: ""
  public-key:
    description: The Ed25519 key that must have signed the folder named by `from`, as PEM text or the path of a file.
    default: ""
outputs:
  version:
    description: The name of the version that `myst` now runs, such as v0.6.2.
    value: ${{ steps.install.outputs.version || steps.install-on-windows.outputs.version }}
runs:
  using: composite
  steps:
    - id: install
      if: runner.os != 'Windows'
      shell: sh
      run: sh "$GITHUB_ACTION_PATH/install.sh"
      env:
        INPUT_VERSION: ${{ inputs.version }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        INPUT_FROM: ${{ inputs.from }}
        INPUT_PUBLIC_KEY: ${{ inputs.public-key }}
    - id: install-on-windows
      if: runner.os == 'Windows'
      shell: pwsh
      run: '& "$env:GITHUB_ACTION_PATH/install.ps1"'
      env:
        INPUT_VERSION: ${{ inputs.version }}
        INPUT_WORKING_DIRECTORY: ${{ inputs.working-directory }}
        INPUT_FROM: ${{ inputs.from }}
        INPUT_PUBLIC_KEY: ${{ inputs.public-key }}
