- id: graphcal-format
  name: graphcal-ls format
  description: Lay out Graphcal files
  entry: graphcal-ls format
  language: python
  files: \.gcl$
  require_serial: true

- id: graphcal-check
  name: graphcal-ls check
  description: Report the mistakes in the Graphcal files and packages that a commit changes
  entry: graphcal-ls check --pre-commit
  language: python
  files: \.(gcl|wasm)$|(^|/)(graphcal\.toml|graphcal\.lock|graphcal-ls\.toml)$
  # pre-commit names no deleted file, and would skip a commit that only deletes.
  always_run: true
  require_serial: true
