-- Helix's queries are derived from the same files, and Neovim can tell whether they still compile. Its terminal
-- also shows what Helix draws.

local screen = require('screen')
local t = require('harness')

t.test("without a compiler, the Helix installer does the rest once, and keeps the user's settings", function()
  local config = vim.fn.tempname()
  vim.fn.mkdir(config, 'p')
  vim.fn.writefile({ 'theme = "onedark"' }, config .. '/config.toml')
  for _ = 1, 2 do
    local command = { t.checkout .. '/editors/helix/install', config }
    local result = vim.system(command, { env = { CC = 'no-such-cc' } }):wait()
    t.equal(result.code, 1)
    t.contains(result.stderr, 'Install a C compiler')
    t.contains(result.stdout, 'set display-inlay-hints = true')
  end
  t.equal(vim.fn.readfile(config .. '/config.toml'), { 'theme = "onedark"' })
  local languages = table.concat(vim.fn.readfile(config .. '/languages.toml'), '\n')
  t.equal(#vim.split(languages, '[[language]]', { plain = true }), 2)
  t.contains(languages, t.checkout .. '/parser/tree-sitter-graphcal')

  local editor = t.open({ config = 'vim.g.graphcal_server = false' })
  for name, capture in pairs({ highlights = 'constant.numeric', indents = 'outdent', textobjects = 'entry.inside' }) do
    local query = table.concat(vim.fn.readfile(('%s/runtime/queries/graphcal/%s.scm'):format(config, name)), '\n')
    t.eventually(function()
      local captures = editor:lua("return vim.treesitter.query.parse('graphcal', ...).captures", query)
      assert(vim.list_contains(captures, capture), capture)
    end)
  end
end)

if vim.fn.executable('hx') == 0 then
  io.write('skipped the test in Helix, since there is no hx\n')
  return
end

t.test("from an empty home, the manual's steps give Helix colours, hints, diagnostics and formatting", function()
  local _, env = screen.new_home()
  local steps = t.documented('helix.md', 'editors/helix/install')
  local result = vim.system({ 'sh', '-ec', steps }, { cwd = t.checkout, env = env }):wait()
  t.equal({ result.code, result.stderr }, { 0, '' })
  t.contains(result.stdout, 'Tree-sitter parser')
  t.equal(result.stdout:match('✘.*'), nil)

  local lines, type = screen.open({ 'hx', screen.model_file() }, 120, env)
  t.eventually(function()
    screen.check_model(lines())
    -- Helix takes no colours from a server, so these are the grammar's.
    local keyword, number = screen.style_of('param k').foreground, screen.style_of('2.0 W').foreground
    assert(keyword ~= number, 'keywords and numbers have one colour')
    t.equal(screen.style_of('assert low').foreground, keyword)
    t.equal(screen.style_of('350.0').foreground, number)
  end)
  type('/= 2.0 W\rc=     4.0 W\27')
  screen.wait_for('@k = 12 W')
  screen.wait_for('=     4.0 W')
  type(':format\r')
  screen.wait_for('Power = 4.0 W;')
  -- A mistake in the formula of `low` leaves its hint in place.
  type('/1.0 W\rc1.0 kg')
  screen.wait_for('low was FAIL')
  screen.wait_for('`Mass`')
end)
