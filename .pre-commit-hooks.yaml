- id: graphcal-format
  name: graphcal-ls format
  description: Lay out Graphcal files
  entry: graphcal-ls format
  language: python
  files: \.gcl$
  require_serial: true

- id: graphcal-check
  name: graphcal-ls check
  description: Report the mistakes in Graphcal files
  entry: graphcal-ls check
  language: python
  files: \.gcl$
  require_serial: true
