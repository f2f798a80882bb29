-- editors/emacs in a real Emacs, which runs in Neovim's terminal with the init file that the manual gives.

local screen = require('screen')
local t = require('harness')

local folder = t.checkout .. '/editors/emacs'

--- Opens a file from an empty home. `more` follows the manual's lines.
local function open(file, more)
  local home, env = screen.new_home()
  local init = t.replaced(t.documented('emacs.md', 'eglot-ensure'), '/path/to/graphcal-ls', t.checkout)
  vim.fn.writefile(vim.split(init .. (more or ''), '\n'), home .. '/.emacs')
  -- A new home would have Emacs compile its own libraries in the background.
  vim.fn.mkdir(home .. '/.emacs.d')
  vim.fn.writefile({ '(setq native-comp-jit-compilation nil)' }, home .. '/.emacs.d/early-init.el')
  return screen.open({ 'emacs', '-nw', '--no-splash', file }, 120, env)
end

local function batch(...)
  local result = vim.system({ 'emacs', '-Q', '--batch', '-L', folder, ... }):wait()
  assert(result.code == 0, result.stderr)
  return result.stdout
end

t.test('the mode compiles without a warning', function()
  local copy = vim.fn.tempname() .. '.el'
  assert(vim.uv.fs_copyfile(folder .. '/graphcal-mode.el', copy))
  batch('--eval', '(setq byte-compile-error-on-warn t)', '-f', 'batch-byte-compile', copy)
end)

t.test('the mode indents the examples as they are', function()
  for _, name in ipairs({ 'power_budget', 'survey_drone', 'transfer_stage' }) do
    local file = ('%s/examples/%s.gcl'):format(t.checkout, name)
    local indented = batch('-l', 'graphcal-mode', '--eval', ([[
      (with-temp-buffer
        (insert-file-contents %q)
        (graphcal-mode)
        (while (re-search-forward "^ +" nil t) (replace-match ""))
        (indent-region (point-min) (point-max))
        (princ (buffer-string)))]]):format(file))
    t.equal(indented, table.concat(vim.fn.readfile(file), '\n') .. '\n')
  end
end)

t.test("from an empty home, the manual's lines give Emacs colours, hints, diagnostics and formatting", function()
  local lines, type = open(screen.model_file())
  t.eventually(function()
    screen.check_model(lines())
    assert(not vim.deep_equal(screen.style_of('param k'), screen.style_of('Power = 2')), 'there are no colours')
  end)
  -- C-s searches, and the hint of `draw` is above the cell that changes.
  type('\0198.0 W\r\2\2\2\2\0021')
  screen.wait_for('18.0 W')
  screen.wait_for('draw = { Arm: 6 W, Radio: 18 W }')
  -- This edit keeps the length of the text.
  type('\1272')
  screen.wait_for('draw = { Arm: 6 W, Radio: 28 W }')
  type('\27<\019Power =\r     ')
  screen.wait_for('=      2.0 W')
  type('\27xeglot-format\r')
  screen.wait_for('Power = 2.0 W;')
  type('\019< 1.0 W\r\127kg')
  screen.wait_for('low was FAIL')
  type('\27xflymake-show-buffer-diagnostics\r')
  screen.wait_for('`Mass`')
end)

t.test('the action on a failing assertion seeks an input, and applies the one that is chosen', function()
  local file = vim.fn.tempname() .. '.gcl'
  vim.fn.writefile({ 'param k: Power = 2.0 W;', 'assert low = @k <= 1.5 W;' }, file)
  local _, type = open(file)
  screen.wait_for('low ✗ FAIL')
  type('\019lo\r\27xeglot-code-actions\r')
  screen.wait_for('Seek an input')
  type('\r')
  screen.wait_for('Choose an option: k = 1.5 W')
  type('\r')
  screen.wait_for('Power = 1.5 W;')
  screen.wait_for('low ✓ PASS')
end)

t.test("the manual's settings reach the server", function()
  local balloon = t.checkout .. '/examples/balloon/balloon.gcl'
  open(balloon)
  screen.wait_for('trust workspace')
  vim.fn.jobstop(t.editor.channel)
  open(balloon, t.documented('emacs.md', 'significantDigits') .. t.documented('emacs.md', 'graphcal-run-plugins'))
  screen.wait_for('temperature: 216.7 K')
end)
