-- Aligning tables, and moving them to and from a spreadsheet.

local graphcal = require('graphcal')
local server = require('graphcal.server')

local M = {}

--- Aligns the tables in these lines, which count from 1.
---@param first integer
---@param last integer
function M.align(first, last)
  local client = server.client_for('Align')
  if not client then
    return
  end
  local range = {
    start = { line = first - 1, character = vim.fn.match(vim.fn.getline(first), [[\S\|$]]) },
    ['end'] = { line = last - 1, character = vim.str_utfindex(vim.fn.getline(last), client.offset_encoding) },
  }
  local context = { only = { 'refactor.rewrite.alignTable' }, diagnostics = {} }
  local ok, actions = server.ask(client, 'textDocument/codeAction', { range = range, context = context })
  local action = ok and actions[1]
  if ok and not action then
    return graphcal.notify('there is no table here that is out of line.', vim.log.levels.INFO)
  elseif ok and not action.edit then
    ok, action = server.ask(client, 'codeAction/resolve', action)
  end
  if ok then
    vim.lsp.util.apply_workspace_edit(action.edit, client.offset_encoding)
  end
end

---@return boolean
local function has_clipboard()
  return vim.fn.has('clipboard') == 1
end

---@param client vim.lsp.Client
---@param text string
---@param name string
---@return boolean
local function insert_table(client, text, name)
  local params = { position = server.cursor(client), text = text, name = name ~= '' and name or nil }
  local ok, result = server.ask(client, 'graphcal/pasteTable', params)
  if ok then
    vim.lsp.util.apply_workspace_edit(result.edit, client.offset_encoding)
  end
  return ok
end

--- Makes a table of the clipboard, or of the last yank where there is none.
---@param name string Empty to let the server choose.
function M.paste(name)
  local client = server.client_for('Paste')
  if client then
    local text = has_clipboard() and vim.fn.getreg('+') or ''
    insert_table(client, text ~= '' and text or vim.fn.getreg('"'), name)
  end
end

--- Makes a table of lines that were pasted as they are. If it cannot, they stay.
---@param first integer
---@param last integer
---@param name string
function M.convert(first, last, name)
  local client = server.client_for('Paste')
  if not client then
    return
  end
  local lines = vim.api.nvim_buf_get_lines(0, first - 1, last, true)
  vim.api.nvim_buf_set_lines(0, first - 1, last, true, { '' })
  vim.api.nvim_win_set_cursor(0, { first, 0 })
  if not insert_table(client, table.concat(lines, '\n'), name) then
    vim.api.nvim_buf_set_lines(0, first - 1, first, true, lines)
  end
end

--- Yanks the value at the cursor, into the clipboard too.
---@param format string `tsv` or `csv`.
function M.copy(format)
  local client = server.client_for('Copy')
  if not client then
    return
  end
  local ok, result = server.ask(client, 'graphcal/copyValue', { position = server.cursor(client), format = format })
  if ok then
    vim.fn.setreg('"', result.text)
    if has_clipboard() then
      vim.fn.setreg('+', result.text)
    end
    local lines = #vim.split(result.text, '\n', { trimempty = true })
    graphcal.notify(('copied %d line%s.'):format(lines, lines == 1 and '' or 's'), vim.log.levels.INFO)
  end
end

return M
