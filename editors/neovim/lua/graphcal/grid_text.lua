-- Lays the answer to `graphcal/grid` out in lines.

local M = {}

---@class graphcal.GridCell
---@field text? string
---@field mark? string What stands in place of a value that the cell lacks.
---@field reason? string
---@field range? lsp.Range
---@field source? string
---@field editable? boolean

---@class graphcal.Grid
---@field value { name: string, type: string, state: string, text: string, location: lsp.Location }
---@field axes { name: string, size: integer, chosen?: string }[]
---@field rowAxis? integer
---@field columnAxis? integer
---@field at integer[]
---@field firstRow integer
---@field firstColumn integer
---@field rowLabels string[]
---@field columnLabels string[]
---@field cells graphcal.GridCell[][]

---@class graphcal.GridText
---@field lines string[]
---@field header_lines integer
---@field label_width integer
---@field column_ends integer[] The screen column at which each column of cells ends.

--- Why the first few cells that have no value lack it.
---@param grid graphcal.Grid
---@return string[]
local function reason_lines(grid)
  local lines = {}
  for row, cells in ipairs(grid.cells) do
    for column, cell in ipairs(cells) do
      if cell.reason and #lines < 5 then
        local place = grid.rowLabels[row] .. (grid.columnAxis and ', ' .. grid.columnLabels[column] or '')
        lines[#lines + 1] = (' %s: %s '):format(place, cell.reason)
      end
    end
  end
  return lines
end

---@param grid graphcal.Grid
---@return graphcal.GridText
function M.lay_out(grid)
  local rows = {}
  if grid.columnAxis then
    rows[1] = vim.list_extend({ '' }, grid.columnLabels)
  end
  local header_lines = #rows
  for number, cells in ipairs(grid.cells) do
    local row = { grid.rowAxis and grid.rowLabels[number] or '' }
    for _, cell in ipairs(cells) do
      row[#row + 1] = cell.text or cell.mark or cell.source or '…'
    end
    rows[#rows + 1] = row
  end
  local widths = {}
  for _, row in ipairs(rows) do
    for column, text in ipairs(row) do
      widths[column] = math.max(widths[column] or 0, vim.api.nvim_strwidth(text))
    end
  end
  local lines = vim.tbl_map(function(row)
    for column, text in ipairs(row) do
      local padding = (' '):rep(widths[column] - vim.api.nvim_strwidth(text))
      row[column] = column == 1 and text .. padding or padding .. text
    end
    return ' ' .. table.concat(row, '  ') .. ' '
  end, rows)
  local label_width = 1 + (widths[1] or 0)
  local column_ends = {}
  for column = 2, #widths do
    column_ends[column - 1] = (column_ends[column - 2] or label_width) + 2 + widths[column]
  end
  local reasons = reason_lines(grid)
  vim.list_extend(lines, reasons)
  if #reasons == 0 and grid.value.state ~= 'known' and grid.value.state ~= 'pass' then
    vim.list_extend(lines, vim.split(' ' .. grid.value.text .. ' ', '\n'))
  end
  return { lines = lines, header_lines = header_lines, label_width = label_width, column_ends = column_ends }
end

--- Which part of the value is shown, as in `Season: Winter` and `rows 1-200 of 5000`.
---@param grid graphcal.Grid
---@return string[]
function M.extent(grid)
  local parts = {}
  for _, axis in ipairs(grid.axes) do
    parts[#parts + 1] = axis.chosen and ('%s: %s'):format(axis.name, axis.chosen) or nil
  end
  local function window(noun, axis, first, labels)
    if axis and #labels < grid.axes[axis + 1].size then
      parts[#parts + 1] = ('%s %d-%d of %d'):format(noun, first + 1, first + #labels, grid.axes[axis + 1].size)
    end
  end
  window('rows', grid.rowAxis, grid.firstRow, grid.rowLabels)
  window('columns', grid.columnAxis, grid.firstColumn, grid.columnLabels)
  return parts
end

return M
