-- Helix's queries are derived from the same files, and Neovim can tell whether they still compile. Its terminal
-- also shows what Helix draws.

local screen = require('screen')
local t = require('harness')

t.test('the Helix installer adds the language once, with queries that compile', function()
  local config = vim.fn.tempname()
  for _ = 1, 2 do
    t.equal(vim.system({ t.checkout .. '/editors/helix/install', config }):wait().code, 0)
  end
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
  io.write('skipped the hints in Helix, since there is no hx\n')
  return
end

t.test('in Helix, columns that line up in the source line up on the screen', function()
  local home = vim.fn.tempname()
  t.equal(vim.system({ t.checkout .. '/editors/helix/install', home .. '/helix' }):wait().code, 0)
  vim.fn.writefile({ '[editor.lsp]', 'display-inlay-hints = true' }, home .. '/helix/config.toml')
  local env = { XDG_CONFIG_HOME = home, XDG_CACHE_HOME = home, PATH = t.checkout .. '/build:' .. vim.env.PATH }
  local lines, type = screen.open({ 'hx', screen.model_file() }, 120, env)
  t.eventually(function()
    screen.check_model(lines())
  end)
  -- A mistake in the formula of `low` leaves its hint in place.
  type('/1.0 W;\rc')
  t.eventually(function()
    t.contains(table.concat(lines(), '\n'), 'low was FAIL')
  end)
end)
