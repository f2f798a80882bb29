-- :GraphcalExplain, and the code lens that leads to it.

local t = require('harness')

-- In the example, imaging in winter takes 43 W and 6 W of heating for 35 minutes, which is 28.58333 Wh.
local example = table.concat(vim.fn.readfile(t.checkout .. '/examples/power_budget.gcl'), '\n')
local failing = t.replaced(example, '120.0 Wh', '80.0 Wh')

local function starts_with(editor, text)
  t.eventually(function()
    t.equal(editor:text():sub(1, #text), text)
  end)
end

t.test(':GraphcalExplain shows the way to the inputs, and each line leads to its source', function()
  local editor = t.open_served({ text = failing })
  editor:go_to('battery_lasts')
  editor:type(':GraphcalExplain<CR>')
  starts_with(editor, 'battery_lasts: FAIL')
  t.contains(editor:text(), '= 28.58333 Wh / 80 Wh')
  t.contains(editor:text(), 'Drivers of the margin of `battery_lasts`')
  editor:go_to('draw[Camera] = 22 W')
  editor:type('<CR>')
  t.equal(editor:from_cursor():sub(1, 6), '22.0 W')
end)

t.test('the sentences of an explanation fit a narrow screen', function()
  local editor = t.open_served({ text = failing, config = 'vim.o.columns = 60' })
  editor:type(':GraphcalExplain battery_lasts<CR>')
  starts_with(editor, 'battery_lasts: FAIL')
  local sentences = editor:text():match('\n(The margin.-shortfall%s+grow%):)\n')
  for _, line in ipairs(vim.split(sentences, '\n')) do
    assert(vim.api.nvim_strwidth(line) <= editor:lua('return vim.api.nvim_win_get_width(0)'), line)
  end
  editor:go_to('  eclipse  ')
  editor:type('<CR>')
  t.contains(editor:lua('return vim.api.nvim_get_current_line()'), 'param eclipse')
end)

t.test('a line is explained on its own, and there is a way back', function()
  local editor = t.open_served()
  editor:type(':GraphcalExplain peak_load<CR>')
  starts_with(editor, 'peak_load = 43 W')
  editor:go_to('load[Imaging]')
  editor:type('e')
  starts_with(editor, 'load[Imaging] = 43 W')
  editor:type('<BS>')
  starts_with(editor, 'peak_load = 43 W')
  editor:type('q:GraphcalExplain load[Imagin]<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'did you mean `Imaging`?')
  end)
end)

t.test('the code lens on a failing assertion explains it', function()
  local editor = t.open_served({ text = failing })
  editor:go_to('battery_lasts')
  editor:lua([[
    local client = vim.lsp.get_clients({ name = 'graphcal' })[1]
    local params = { textDocument = vim.lsp.util.make_text_document_params() }
    client:exec_cmd(client:request_sync('textDocument/codeLens', params, 60000).result[1].command)
  ]])
  starts_with(editor, 'battery_lasts: FAIL')
end)
