-- What Neovim asks the server after a key, which the benchmark asks too.

local t = require('harness')

t.test('the benchmark asks what the editor does after a key', function()
  local editor = t.open_served()
  editor:go_to('22.0 W')
  editor:lua([[
    asked = {}
    vim.api.nvim_create_autocmd('LspRequest', {
      callback = function(event)
        if event.data.request.type == 'pending' then
          asked[event.data.request.method] = true
        end
      end,
    })
  ]])
  local wanted = vim.json.decode(table.concat(vim.fn.readfile(t.checkout .. '/tests/bench/bursts.json'))).Neovim
  -- Neovim 0.12 asks for the diagnostics that the server sends to 0.11 unasked.
  wanted = vim.tbl_filter(function(method)
    return method ~= 'textDocument/diagnostic' or vim.fn.has('nvim-0.12') == 1
  end, wanted)
  table.sort(wanted)
  t.eventually(function()
    -- The first request for tokens has no earlier answer to refer to.
    editor:lua('asked = {}')
    editor:type('a1<Esc>hx')
    vim.wait(1000)
    local asked = editor:lua('return vim.tbl_keys(asked)')
    table.sort(asked)
    t.equal(asked, wanted)
  end)
end)
