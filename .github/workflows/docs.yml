# Publishes the library's site: the latest release at the top, and each release under its number.
# In the repository's settings, Pages must be set to deploy from GitHub Actions.
name: Docs

on:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: pages

jobs:
  build:
    runs-on: ubuntu-latest
    timeout-minutes: 10
    steps:
      - uses: actions/checkout@v6
        with:
          persist-credentials: false
      - uses: actions/setup-node@v6
        with:
          node-version: lts/*
          cache: npm
      - run: npm ci --ignore-scripts
      - run: npm run release -- "$RUNNER_TEMP/release"
      - name: Let each release document its own library
        working-directory: ${{ runner.temp }}
        run: |
          for archive in release/myst-v*.tar.gz; do tar -xzf "$archive"; done
          for build in $(printf '%s\n' myst-v* | sort -V); do
            "$build/bin/myst" --docs "$build/stdlib" --html "site/${build#myst-v}"
            latest=$build
          done
          "$latest/bin/myst" --docs "$latest/stdlib" --html site
      - uses: actions/upload-pages-artifact@v5
        with:
          path: ${{ runner.temp }}/site

  publish:
    needs: build
    runs-on: ubuntu-latest
    timeout-minutes: 10
    permissions:
      pages: write
      id-token: write
    environment:
      name: github-pages
      url: ${{ steps.deployment.outputs.page_url }}
    steps:
      - id: deployment
        uses: actions/deploy-pages@v5
