# Each hook judges what the commit changes. With `args: []` it takes every schema.
- id: hedschema-validate
  name: validate HED schemas
  entry: hedschema validate .
  args: [--changed, HEAD]
  language: golang
  pass_filenames: false
  always_run: true # pre-commit counts no deleted file, and deleting a release is a fault
- id: hedschema-fmt
  name: format HED schemas
  entry: hedschema fmt -w
  args: [--changed, HEAD]
  language: golang
  files: '(^|/)HED[^/]*\.mediawiki$'
  exclude: '(^|/)deprecated/'
  require_serial: true
- id: hedschema-sync
  name: check that the formats of a HED schema agree
  entry: hedschema sync --check .
  args: [--changed, HEAD]
  language: golang
  pass_filenames: false
  always_run: true
