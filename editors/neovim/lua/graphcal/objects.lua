-- Text objects for the slots, rows and cells of textobjects.scm.

local graphcal = require('graphcal')
local server = require('graphcal.server')

local M = {}

--- The captured nodes that touch the rows from `first` up to `last`, in the order in which they start.
---@param capture string
---@param first integer
---@param last integer
---@return TSNode[]
function M.captured(capture, first, last)
  if require('graphcal.parser').state ~= 'loaded' then
    return {}
  end
  local root = assert(vim.treesitter.get_parser(0, 'graphcal')):parse()[1]:root()
  local query = assert(vim.treesitter.query.get('graphcal', 'textobjects'))
  local nodes = {}
  for id, node in query:iter_captures(root, 0, first, last) do
    if query.captures[id] == capture then
      nodes[#nodes + 1] = node
    end
  end
  return nodes
end

---@return integer row Counted from zero.
---@return integer byte Counted from the start of the buffer.
local function cursor()
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  return row - 1, vim.api.nvim_buf_get_offset(0, row - 1) + column
end

--- The innermost such node at the cursor, or else the next on its line.
---@param capture string
---@return TSNode?
local function nearest(capture)
  local row, byte = cursor()
  local found = nil
  for _, node in ipairs(M.captured(capture, row, row + 1)) do
    local start_row, _, start_byte, _, _, end_byte = node:range(true)
    if byte < end_byte and (start_byte <= byte or (not found and start_row == row)) then
      found = node
    end
  end
  return found
end

---@param capture string
function M.select(capture)
  local node = nearest(capture)
  if not node then
    return
  end
  local start_row, start_column, end_row, end_column = node:range()
  if vim.fn.mode() ~= 'v' then
    vim.cmd('normal! v')
  end
  vim.api.nvim_win_set_cursor(0, { start_row + 1, start_column })
  vim.cmd('normal! o')
  vim.api.nvim_win_set_cursor(0, { end_row + 1, end_column - (vim.o.selection == 'exclusive' and 0 or 1) })
end

--- For the objects that cannot be deleted alone: the server's action that removes one with all that belongs to it.
local removals = { ['row.outer'] = 'removeRow', ['slot.outer'] = 'removeSlot' }

---@param row TSNode
---@return TSNode
local function table_of(row)
  return assert(assert(row:parent()):parent())
end

--- Whether the row's table has a row too many, twice, or with an unknown label. Deleting the text may mend that.
---@param row TSNode
---@return boolean
local function has_spare_row(row)
  local first, _, last = table_of(row):range()
  return vim.iter(vim.diagnostic.get(0)):any(function(found)
    return found.lnum >= first and found.lnum <= last and vim.list_contains({ 'I004', 'I032', 'P004' }, found.code)
  end)
end

---@param reason string
local function refuse(reason)
  graphcal.notify(reason .. ' To delete just the text, select it first.', vim.log.levels.WARN)
end

--- Deletes a row with its label, or a slot with its column, and leaves its text in a register.
---@param capture string
---@param register string
function M.remove(capture, register)
  local node, client = nearest(capture), vim.lsp.get_clients({ name = 'graphcal', bufnr = 0 })[1]
  if not (node and client) then
    return refuse('the table cannot be kept whole without the server.')
  end
  local holder = capture == 'row.outer' and assert(table_of(node):parent())
  if holder and not vim.endswith(holder:type(), '_declaration') then
    return refuse('this table is only part of a formula, which may need the row.')
  end
  local text, row, column = vim.treesitter.get_node_text(node, 0), node:start()
  local position = { line = row, character = vim.str_utfindex(vim.fn.getline(row + 1), client.offset_encoding, column) }
  local ok, sheet = server.ask(client, 'graphcal/sheet', { position = position, results = false })
  local place = ok and sheet and sheet.cursor
  if ok and not (place and (place.row or capture == 'slot.outer')) then
    return refuse('the table would be broken without this.')
  elseif not ok then
    return
  end
  local params = { name = sheet.name, action = removals[capture], row = place.row, column = place.column, count = 1 }
  local done, result = server.ask(client, 'graphcal/reshape', params)
  if done then
    vim.fn.setreg(register, text)
    vim.lsp.util.apply_workspace_edit(result.edit, client.offset_encoding)
    if (result.notice or '') ~= '' then
      graphcal.notify(result.notice, vim.log.levels.INFO)
    end
  end
end

--- The keys for a text object. Where there is none, a pending operator is cancelled.
---@param capture string
---@return string
function M.keys(capture)
  local failure = require('graphcal.parser').failure
  if failure then
    graphcal.notify('there are no text objects, because ' .. failure, vim.log.levels.WARN)
  end
  local node = nearest(capture)
  local deletes = vim.startswith(vim.fn.mode(true), 'no') and vim.v.operator == 'd'
  if node and deletes and removals[capture] and not (capture == 'row.outer' and has_spare_row(node)) then
    return ("<Esc><Cmd>lua require('graphcal.objects').remove('%s', %q)<CR>"):format(capture, vim.v.register)
  elseif node then
    return ("<Cmd>lua require('graphcal.objects').select('%s')<CR>"):format(capture)
  end
  return vim.startswith(vim.fn.mode(true), 'no') and '<Esc>' or ''
end

return M
