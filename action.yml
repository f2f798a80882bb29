name: Graphcal check
description: Check Graphcal files and their layout, with each finding as an annotation

inputs:
  paths:
    description: Files and folders, one on each line
    default: .
  exclude:
    description: Patterns to leave out, one on each line, written as in .gitignore
    default: ""
  commands:
    description: What to run, of `format` and `check`
    default: format check
  edition:
    description: A release such as alpha.46, or latest, current, classic or transitional; auto follows graphcal-ls.toml
    default: auto
  program:
    description: A graphcal-ls to run, instead of building one
    default: ""

runs:
  using: composite
  steps:
    - name: Name the build
      id: build
      if: inputs.program == ''
      shell: bash
      run: '"$GITHUB_ACTION_PATH/editors/ci/github-action" name'

    - name: Restore the build
      if: inputs.program == ''
      id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.build.outputs.folder }}
        key: ${{ steps.build.outputs.key }}

    - name: Build graphcal-ls
      if: inputs.program == '' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      run: '"$GITHUB_ACTION_PATH/editors/ci/github-action" build'

    # Before the check, as a job that fails saves nothing afterwards.
    - name: Save the build
      if: inputs.program == '' && steps.cache.outputs.cache-hit != 'true'
      uses: actions/cache/save@v4
      with:
        path: ${{ steps.build.outputs.folder }}
        key: ${{ steps.build.outputs.key }}

    - name: Check
      shell: bash
      env:
        INPUT_PATHS: ${{ inputs.paths }}
        INPUT_EXCLUDE: ${{ inputs.exclude }}
        INPUT_COMMANDS: ${{ inputs.commands }}
        INPUT_PROGRAM: ${{ inputs.program }}
        GRAPHCAL_EDITION: ${{ inputs.edition }}
      run: '"$GITHUB_ACTION_PATH/editors/ci/github-action" check'
