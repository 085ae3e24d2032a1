- id: hedschema-validate
  name: validate HED schemas
  entry: hedschema validate
  language: golang
  files: '(^|/)HED[^/]*\.(mediawiki|xml|json|tsv)$'
  exclude: '(^|/)deprecated/'
  require_serial: true
- id: hedschema-fmt
  name: format HED schemas
  entry: hedschema fmt -w
  language: golang
  files: '(^|/)HED[^/]*\.mediawiki$'
  exclude: '(^|/)deprecated/'
  require_serial: true
- id: hedschema-sync
  name: check that the formats of a HED schema agree
  entry: hedschema sync --check
  language: golang
  files: '(^|/)HED[^/]*\.(mediawiki|xml|json|tsv)$'
  exclude: '(^|/)deprecated/'
  require_serial: true
