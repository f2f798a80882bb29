-- Lays the answer to `graphcal/sheet` out in lines.

local M = {}

---@class graphcal.SheetCell
---@field text? string
---@field mark? string What stands in place of a value that the cell lacks.
---@field reason? string
---@field range? lsp.Range
---@field source? string
---@field editable? boolean
---@field state? string

---@class graphcal.SheetValue
---@field name string
---@field type string
---@field result? boolean
---@field firstColumn integer
---@field columns integer
---@field unit? string
---@field problem? string
---@field location lsp.Location

---@class graphcal.Area
---@field firstRow integer
---@field firstColumn integer
---@field rows integer
---@field columns integer

---@class graphcal.Sheet
---@field name string
---@field rows integer
---@field columns integer
---@field axes { name: string, size: integer, labelled: boolean }[]
---@field across? integer
---@field ownAxes? string[]
---@field values graphcal.SheetValue[]
---@field results string[]
---@field area graphcal.Area
---@field rowLabels string[]
---@field sections? string[]
---@field columnLabels string[]
---@field cells graphcal.SheetCell[][]
---@field cursor? { row?: integer, column: integer }

---@class graphcal.GridText
---@field lines string[]
---@field rows table<integer, integer> For each line that has cells, their row in the window, from 1.
---@field notes_from integer The first line after the cells.
---@field label_width integer
---@field column_ends integer[] The screen column at which each column of cells ends.

--- The value of a column of the window, which counts from 1.
---@param sheet graphcal.Sheet
---@param column integer
---@return graphcal.SheetValue?
function M.value_of(sheet, column)
  local number = sheet.area.firstColumn + column - 1
  return vim.iter(sheet.values):find(function(value)
    return number >= value.firstColumn and number < value.firstColumn + value.columns
  end)
end

--- Why the first few cells that have no value lack it.
---@param sheet graphcal.Sheet
---@return string[]
local function reason_lines(sheet)
  local lines, explained = {}, {}
  for row, cells in ipairs(sheet.cells) do
    for column, cell in ipairs(cells) do
      local value = cell.reason and #lines < 5 and M.value_of(sheet, column)
      if value then
        local label = sheet.columnLabels[column]
        local place = (sheet.rowLabels[row] or '') .. (label ~= '' and ', ' .. label or '')
        local name = place == '' and value.name or ('%s[%s]'):format(value.name, place)
        lines[#lines + 1] = (' %s: %s '):format(name, cell.reason)
        explained[value.name] = true
      end
    end
  end
  for _, value in ipairs(sheet.values) do
    if value.problem and not explained[value.name] and #lines < 8 then
      lines[#lines + 1] = (' %s: %s '):format(value.name, value.problem)
    end
  end
  return vim.tbl_map(function(line)
    return (line:gsub('\n', ' '))
  end, lines)
end

--- The names with their units, and below them the labels of the values that run across.
---@param sheet graphcal.Sheet
---@return string[][]
local function header_rows(sheet)
  local names, labels, previous = { '' }, { '' }, nil
  for column, label in ipairs(sheet.columnLabels) do
    local value = assert(M.value_of(sheet, column))
    local name = (value.result and '= ' or '') .. value.name
    local unit = (value.unit or '') ~= '' and (' (%s)'):format(value.unit) or ''
    names[column + 1], labels[column + 1], previous = value ~= previous and name .. unit or '', label, value
  end
  local rows = table.concat(labels) == '' and { names } or { names, labels }
  rows[#rows][1] = #sheet.axes > 0 and sheet.axes[#sheet.axes].name or ''
  return rows
end

---@param sheet graphcal.Sheet
---@return graphcal.GridText
function M.lay_out(sheet)
  local rows, numbers, sections = header_rows(sheet), {}, sheet.sections or {}
  for number, cells in ipairs(sheet.cells) do
    if sections[number] ~= sections[number - 1] then
      rows[#rows + 1] = { ('[%s]'):format(sections[number]) }
    end
    local row = { sheet.rowLabels[number] or '' }
    for _, cell in ipairs(cells) do
      row[#row + 1] = cell.text or cell.mark or cell.source or '…'
    end
    rows[#rows + 1] = row
    numbers[#rows] = number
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
  local label_width = 1 + widths[1]
  local column_ends = {}
  for column = 2, #widths do
    column_ends[column - 1] = (column_ends[column - 2] or label_width) + 2 + widths[column]
  end
  return {
    notes_from = #lines + 1,
    lines = vim.list_extend(lines, reason_lines(sheet)),
    rows = numbers,
    label_width = label_width,
    column_ends = column_ends,
  }
end

--- The slots, or a single value with its type.
---@param sheet graphcal.Sheet
---@return string
function M.title(sheet)
  local own = vim.tbl_filter(function(value)
    return not value.result
  end, sheet.values)
  if #own == 1 then
    return ('%s: %s'):format(own[1].name, own[1].type)
  end
  return table.concat(
    vim.tbl_map(function(value)
      return value.name
    end, own),
    ', '
  )
end

--- Which part of the sheet is shown, as in `rows 1-200 of 5000`.
---@param sheet graphcal.Sheet
---@return string[]
function M.extent(sheet)
  local parts = {}
  for _, part in ipairs({ { 'rows', sheet.area.firstRow }, { 'columns', sheet.area.firstColumn } }) do
    local noun, first = unpack(part)
    if sheet.area[noun] < sheet[noun] then
      parts[#parts + 1] = ('%s %d-%d of %d'):format(noun, first + 1, first + sheet.area[noun], sheet[noun])
    end
  end
  return parts
end

return M
