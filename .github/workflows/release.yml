name: Release

on:
  push:
    tags: ["v*"]

permissions:
  contents: write

jobs:
  release:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-node@v4
        with:
          node-version: 20
      - run: npm test
      - run: npm run package
        env:
          DICEWRIGHT_REPOSITORY: ${{ vars.DICEWRIGHT_REPOSITORY }}
      - run: gh release create "$GITHUB_REF_NAME" release/dicewright.zip release/module.json --generate-notes
        env:
          GH_TOKEN: ${{ github.token }}
