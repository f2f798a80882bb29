-- The editor's half of scripts/demo: edits the example in a headless Neovim and prints what it would show.

local patience = 60000

---@param pattern string
local function go_to(pattern)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern) > 0, 'the example has no ' .. pattern)
end

vim.cmd.edit(arg[1])
assert(vim.wait(patience, function()
  return #vim.lsp.get_clients({ bufnr = 0 }) > 0
end), 'the server did not start')
local client = vim.lsp.get_clients({ bufnr = 0 })[1]

---@param method string
---@param params table Added to the cursor's position.
---@return any
local function ask(method, params)
  local at_cursor = vim.lsp.util.make_position_params(0, client.offset_encoding)
  -- Given 0 for the buffer, Neovim would not send its pending edits first.
  local buffer = vim.api.nvim_get_current_buf()
  local response = assert(client:request_sync(method, vim.tbl_extend('force', at_cursor, params), patience, buffer))
  assert(not response.err, vim.inspect(response.err))
  return response.result
end

--- Prints the lines that match, with their inlay hints.
---@param title string
---@param pattern string
local function show(title, pattern)
  local lines = vim.api.nvim_buf_get_lines(0, 0, -1, true)
  local whole = { start = { line = 0, character = 0 }, ['end'] = { line = #lines, character = 0 } }
  local drawn = vim.deepcopy(lines)
  for hint in vim.iter(ask('textDocument/inlayHint', { range = whole })):rev() do
    local row, column = hint.position.line + 1, hint.position.character
    local label = type(hint.label) == 'string' and hint.label or hint.label[1].value
    local shown = (hint.paddingLeft and ' ' or '') .. label .. (hint.paddingRight and ' ' or '')
    drawn[row] = drawn[row]:sub(1, column) .. shown .. drawn[row]:sub(column + 1)
  end
  io.write('\n== In Neovim: ', title, '\n')
  for row, line in ipairs(lines) do
    if vim.regex(pattern):match_str(line) then
      io.write(('%3d  %s\n'):format(row, drawn[row]))
    end
  end
end

show('each slot has its own inlay hint', [[\%(param  \|const node\|node peak\|node dry\|table\[Part\|kg,\)]])

go_to([[22\.0 W]])
vim.cmd('normal! cw30')
show('the camera draws 30 W instead of 22, and the results follow', [[30\.0 W\|node peak\|node depth]])

go_to('unit_mass:')
io.write('\n== In Neovim: hover on a slot\n', ask('textDocument/hover', {}).contents.value, '\n')

vim.lsp.util.apply_workspace_edit(ask('textDocument/rename', { newName = 'weight' }), client.offset_encoding)
show('renaming that slot changes its uses and nothing else', 'weight')
