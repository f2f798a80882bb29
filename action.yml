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
  compare:
    description: Models whose changes go into the job's summary, one file on each line
    default: ""
  base:
    description: The revision to compare with. The default needs `fetch-depth` 2, and is a pull request's base
    default: HEAD^
  tolerance:
    description: The relative difference that is no change, such as 1e-6 or 0.1%
    default: "1e-12"
  fail-on:
    description: What fails the comparison, of `never`, `assertion`, `failure` and `change`
    default: never
  edition:
    description: A release such as alpha.46, or latest, current, classic or transitional; auto follows graphcal-ls.toml
    default: auto
  program:
    description: A graphcal-ls to run, instead of downloading or compiling one
    default: ""
  release:
    description: The URL or folder that holds a release's files, or `none` to compile. By default, this action's own release
    default: ""

runs:
  using: composite
  steps:
    - name: Download graphcal-ls
      id: download
      if: inputs.program == ''
      shell: bash
      env:
        INPUT_RELEASE: ${{ inputs.release }}
        ACTION_REPOSITORY: ${{ github.action_repository }}
        ACTION_REF: ${{ github.action_ref }}
      run: '"$GITHUB_ACTION_PATH/editors/ci/github-action" download'

    - name: Name the build
      id: build
      if: steps.download.outputs.missing == 'true'
      shell: bash
      run: '"$GITHUB_ACTION_PATH/editors/ci/github-action" name'

    - name: Restore the build
      if: steps.download.outputs.missing == 'true'
      id: cache
      uses: actions/cache/restore@v4
      with:
        path: ${{ steps.build.outputs.folder }}
        key: ${{ steps.build.outputs.key }}

    - name: Build graphcal-ls
      if: steps.download.outputs.missing == 'true' && steps.cache.outputs.cache-hit != 'true'
      shell: bash
      env:
        REASON: ${{ steps.download.outputs.reason }}
      run: '"$GITHUB_ACTION_PATH/editors/ci/github-action" build'

    # Before the check, as a job that fails saves nothing afterwards.
    - name: Save the build
      if: steps.download.outputs.missing == 'true' && steps.cache.outputs.cache-hit != 'true'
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
        INPUT_COMPARE: ${{ inputs.compare }}
        INPUT_BASE: ${{ inputs.base }}
        INPUT_TOLERANCE: ${{ inputs.tolerance }}
        INPUT_FAIL_ON: ${{ inputs.fail-on }}
        INPUT_PROGRAM: ${{ inputs.program }}
        GRAPHCAL_EDITION: ${{ inputs.edition }}
      run: '"$GITHUB_ACTION_PATH/editors/ci/github-action" check'
