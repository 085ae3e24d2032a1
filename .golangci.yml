version: "2"
linters:
  default: standard
  enable: [bodyclose, errorlint, gocritic, misspell, nolintlint, revive, unconvert, unparam, usestdlibvars]
  settings:
    misspell:
      # Slips that tests and examples make on purpose.
      ignore-rules: [clases, defintion, nmae, secnod, evnet]
  exclusions:
    presets: []
formatters:
  enable: [gofmt]
