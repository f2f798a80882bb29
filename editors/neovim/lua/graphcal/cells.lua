-- Motions between cells. The server knows a half-typed table's; the syntax tree leads on to other tables.

local objects = require('graphcal.objects')
local server = require('graphcal.server')

local M = {}

---@alias graphcal.Place [integer, integer] A row and a byte in it, both from zero.

---@param first integer
---@param last integer
---@return graphcal.Place[]
---@return boolean whole Whether more rows would bring no more cells.
local function served_cells(first, last)
  local client = vim.lsp.get_clients({ name = 'graphcal', bufnr = 0 })[1]
  if not client then
    return {}, true
  end
  local range = { start = { line = first, character = 0 }, ['end'] = { line = last, character = 0 } }
  local ok, found = server.ask(client, 'graphcal/tableAt', { position = server.cursor(client), range = range })
  if not (ok and found) then
    return {}, true
  end
  local places = {}
  for _, cell in ipairs(found.cells) do
    local start = cell.range.start
    if cell.kind ~= 'label' then
      local line = vim.fn.getline(start.line + 1)
      places[#places + 1] = { start.line, vim.str_byteindex(line, client.offset_encoding, start.character, false) }
    end
  end
  return places, first <= found.range.start.line and last > found.range['end'].line
end

---@param first integer
---@param last integer
---@return graphcal.Place[]
---@return boolean whole
local function parsed_cells(first, last)
  local places = vim.tbl_map(function(node)
    return { node:start() }
  end, objects.captured('cell.inner', first, last))
  return places, first == 0 and last >= vim.api.nvim_buf_line_count(0)
end

--- The cells on one side of the cursor. The search widens, so that a step in a long table looks at a few rows.
---@param source fun(first: integer, last: integer): graphcal.Place[], boolean
---@param count integer
---@return graphcal.Place[]
local function cells_beyond_cursor(source, count)
  local row, column = vim.fn.line('.') - 1, vim.fn.col('.') - 1
  local reach = 1
  while true do
    reach = reach * 4
    local all, whole = source(math.max(row - reach, 0), row + reach)
    local beyond = vim.tbl_filter(function(place)
      return (place[1] == row and place[2] - column or place[1] - row) * count > 0
    end, all)
    if whole or #beyond >= math.abs(count) then
      return beyond
    end
  end
end

--- Moves to the start of a later cell, or of an earlier one if `count` is negative.
---@param count integer
function M.move(count)
  local cells = cells_beyond_cursor(served_cells, count)
  if #cells < math.abs(count) then
    local further = cells_beyond_cursor(parsed_cells, count)
    cells = #further > #cells and further or cells
  end
  local target = cells[count > 0 and math.min(count, #cells) or math.max(#cells + count + 1, 1)]
  if target then
    vim.api.nvim_win_set_cursor(0, { target[1] + 1, target[2] })
  end
end

return M
