# For a schema repository: copy this to .github/workflows/schemas.yml, and set SCHEMA.
name: schemas
on: pull_request
permissions:
  contents: read
env:
  SCHEMA: library_schemas/driving/prerelease/HED_driving_1.2.0.mediawiki
  LAST_RELEASE: driving_1.1.0
jobs:
  check:
    runs-on: ubuntu-latest
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-go@v5
        with:
          go-version: stable
          cache: false
      - run: go install github.com/hedschema/hedschema/cmd/hedschema@latest
      - run: hedschema validate "$SCHEMA" --format github
      - run: hedschema fmt --check "$SCHEMA"
      - run: hedschema sync --check "$SCHEMA" --format github
      - run: hedschema diff "$LAST_RELEASE" "$SCHEMA" --schema-dir . --check --format markdown >> "$GITHUB_STEP_SUMMARY"
