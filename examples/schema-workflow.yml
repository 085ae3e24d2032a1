# For a schema repository: copy this to .github/workflows/schemas.yml.
name: schemas
on: pull_request
permissions:
  contents: read
env:
  BASE: origin/${{ github.base_ref }}
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
        with:
          fetch-depth: 0 # --changed needs the commit at which the branch began
      - uses: actions/setup-go@v5
        with:
          go-version: stable
          cache: false
      - run: go install github.com/hedschema/hedschema/cmd/hedschema@latest
      - run: hedschema validate . --changed "$BASE" --format github
      - run: hedschema sync --check . --changed "$BASE" --format github
        if: ${{ !cancelled() }}
      - run: hedschema diff . --changed "$BASE" --check --format markdown >> "$GITHUB_STEP_SUMMARY"
        if: ${{ !cancelled() }}
