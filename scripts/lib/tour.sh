#!/usr/bin/env bash
# The tour of scripts/demo, which needs build/graphcal-ls and Neovim. It fails if a step ends otherwise than it says.
#
#   scripts/lib/tour.sh [--edit]
set -euo pipefail
# shellcheck source=setup.sh
source "$(dirname "$0")/setup.sh"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
cd "$scratch"
cp "$root/examples/survey_drone.gcl" drone.gcl
PATH=$root/build:$PATH
export GRAPHCAL_EDITION=latest GRAPHCAL_PLUGIN=$root/editors/neovim
neovim=(nvim --clean -n --cmd 'lua vim.opt.runtimepath:append(vim.env.GRAPHCAL_PLUGIN)')

if [[ $* == --edit ]]; then
    "${neovim[@]}" --cmd 'set nowrap number' --cmd 'lua vim.diagnostic.config({ virtual_text = true })' drone.gcl
    exit
fi

steps=0
title() {
    steps=$((steps + 1))
    local bold='' plain=''
    if [[ -t 1 && -z ${NO_COLOR:-} ]]; then bold=$'\e[1m' plain=$'\e[0m'; fi
    printf '\n%s%d. %s%s\n\n' "$bold" "$steps" "$1" "$plain"
}

# run EXIT_CODE COMMAND: prints a line of shell as it would be typed, and runs it.
run() {
    printf '$ %s\n' "$2"
    local status=0
    eval "$2" 2>&1 || status=$?
    ((status == $1)) || fail "expected exit code $1, got $status"
}

in_editor() { "${neovim[@]}" -l "$root/scripts/lib/tour.lua" drone.gcl "$@"; }

title "How long does a drone stay up? The editor adds the values, shown here in «»."
in_editor '^[a-z ]'

title 'The same results at the command line, in the units that the model uses.'
run 0 'graphcal-ls eval --format table drone.gcl'

title 'A wrong unit is caught at its cell.'
run 1 "sed 's/0.9 kg/0.9 km/' drone.gcl | graphcal-ls check -"

title 'In the editor, that mistake costs only the value that depends on it.'
in_editor '^node' '0.9 kg' '0.9 km'

title 'A new lidar draws 110 W instead of 65 W. What does that change?'
run 0 "sed 's/65.0 W/110.0 W/' drone.gcl > new.gcl"
run 0 'graphcal-ls diff drone.gcl new.gcl'

title 'Why does the assertion fail, and which inputs matter most?'
run 0 'graphcal-ls explain new.gcl stays_up --depth 4 --top 3'

title 'How large must the battery be for it to hold again?'
run 0 'graphcal-ls seek new.gcl --vary battery --goal stays_up'

title "The console slices tables as MATLAB does, and tries what-ifs."
run 0 "graphcal-ls slice new.gcl -e 'draw(\"Lidar\", :), draw(\"Motors\", \"Scan\") = 250 W;'"

printf '\nTo edit this model yourself, run scripts/demo --edit. docs/tutorial.md builds one from an empty file.\n'
