# A tag vX.Y.Z builds, signs and attaches the release folder. The attachments then serve as a mirror.
# It needs the secret RELEASE_SIGNING_KEY: an Ed25519 private key, as PEM (docs/mirror.md).
name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  checks:
    runs-on: ubuntu-latest
    timeout-minutes: 25
    steps:
      - uses: actions/checkout@v6
      - uses: actions/setup-node@v6
        with:
          node-version: lts/*
      - name: The tag is the package's version
        run: test "$GITHUB_REF_NAME" = "v$(node -p 'require("./package.json").version')"
      - run: .ci/run

  publish:
    needs: checks
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      contents: write
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: lts/*
          # A job that holds the signing key takes nothing from a cache that other runs wrote.
          package-manager-cache: false
      - run: npm ci --ignore-scripts
      - name: Build and sign the release folder
        env:
          RELEASE_SIGNING_KEY: ${{ secrets.RELEASE_SIGNING_KEY }}
        run: |
          trap 'rm -f "$RUNNER_TEMP/key.pem"' EXIT
          (umask 077 && printf '%s\n' "$RELEASE_SIGNING_KEY" >"$RUNNER_TEMP/key.pem")
          npm run release -- "$RUNNER_TEMP/release" --sign "$RUNNER_TEMP/key.pem"
          openssl pkey -in "$RUNNER_TEMP/key.pem" -pubout -out "$RUNNER_TEMP/public.pem"
      - name: Install from it, as a user will
        run: |
          sh "$RUNNER_TEMP/release/install.sh" --public-key "$RUNNER_TEMP/public.pem" --no-modify-path
          "$HOME/.mtenv/shims/myst" -vv
      - run: npm pack --pack-destination "$RUNNER_TEMP/release"
      - name: Attach it to the release
        env:
          GH_TOKEN: ${{ github.token }}
        run: gh release create "$GITHUB_REF_NAME" --verify-tag --generate-notes "$RUNNER_TEMP"/release/*
