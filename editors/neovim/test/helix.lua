-- Helix's queries are derived from the same files, and Neovim can tell whether they still compile.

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
