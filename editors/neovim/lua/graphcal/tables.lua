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

---@param question string
---@return boolean
local function agrees(question)
  return vim.fn.confirm(question, '&Yes\n&No', 2) == 1
end

--- Asks about what an update would leave undone.
---@param result { message: string, update: { newRows: string[], formulas: integer } }
---@return table The parameters for what the user agrees to.
local function consent(result)
  local rows, formulas = result.update.newRows, result.update.formulas
  local listed = table.concat(rows, ', ', 1, math.min(#rows, 8)) .. (#rows > 8 and ', …' or '')
  local overwrite = ('%s\nOverwrite %s?'):format(result.message, formulas == 1 and 'the formula' or 'the formulas')
  return {
    addRows = #rows > 0 and agrees(('Add %s to the index and to every table of it?'):format(listed)) or nil,
    overwriteFormulas = formulas > 0 and agrees(overwrite) or nil,
  }
end

---@param client vim.lsp.Client
---@param text string
---@param name string
---@param update boolean
---@return boolean
local function paste_text(client, text, name, update)
  local params = { position = server.cursor(client), text = text, update = update, quiet = true }
  params.name = name ~= '' and name or nil
  local ok, result = server.ask(client, 'graphcal/pasteTable', params)
  local agreed = ok and result.update and consent(result) or {}
  if next(agreed) then
    ok, result = server.ask(client, 'graphcal/pasteTable', vim.tbl_extend('error', params, agreed))
  end
  if ok then
    vim.lsp.util.apply_workspace_edit(result.edit, client.offset_encoding)
  end
  if ok and result.message ~= '' then
    graphcal.notify(result.message, result.warning and vim.log.levels.WARN or vim.log.levels.INFO)
  end
  return ok
end

--- Pastes the clipboard, or the last yank where there is none. It updates the table at the cursor, or makes a new one.
---@param name string For a new table; empty to let the server choose.
---@param always_new boolean
function M.paste(name, always_new)
  local client = server.client_for('Paste')
  if not client then
    return
  end
  local copied = has_clipboard() and vim.fn.getreg('+') or ''
  local text = copied ~= '' and copied or vim.fn.getreg('"')
  local pasted = text ~= '' and paste_text(client, text, name, name == '' and not always_new)
  if not pasted and copied == '' then
    local cause = has_clipboard() and 'the clipboard is empty or out of reach' or 'Neovim has no clipboard here'
    local tried = text ~= '' and ', so the last yank was tried' or ''
    local advice = "Paste the cells with your terminal's own key, select them, and run :GraphcalPaste."
    graphcal.notify(('%s%s. %s'):format(cause, tried, advice), vim.log.levels.WARN)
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
  if not paste_text(client, table.concat(lines, '\n'), name, false) then
    vim.api.nvim_buf_set_lines(0, first - 1, first, true, lines)
  end
end

--- Yanks the value or the multi-declaration at the cursor, into the clipboard too.
---@param format string `tsv` or `csv`.
function M.copy(format)
  local client = server.client_for('Copy')
  if not client then
    return
  end
  local params = { position = server.cursor(client), format = format, whole = true }
  local ok, result = server.ask(client, 'graphcal/copyValue', params)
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
