-- :GraphcalGrid, a floating window on a value or on all the slots of a multi-declaration.

local float = require('graphcal.float')
local graphcal = require('graphcal')
local grid_text = require('graphcal.grid_text')
local server = require('graphcal.server')

local M = {}

local page = { rows = 200, columns = 50 }
local namespace = vim.api.nvim_create_namespace('graphcal.grid')

---@class graphcal.GridView
---@field client vim.lsp.Client
---@field model integer The buffer that holds the value.
---@field buffer integer
---@field window integer
---@field results boolean Whether the results with the same rows are shown.
---@field sheet graphcal.Sheet
---@field text graphcal.GridText
local View = {}
View.__index = View

---@param first_row integer
---@param first_column integer
---@return graphcal.Area
local function page_from(first_row, first_column)
  return vim.tbl_extend('error', { firstRow = first_row, firstColumn = first_column }, page)
end

function View:highlight()
  local text = self.text
  vim.api.nvim_buf_clear_namespace(self.buffer, namespace, 0, -1)
  for row, line in ipairs(text.lines) do
    vim.api.nvim_buf_set_extmark(self.buffer, namespace, row - 1, 0, {
      end_col = text.rows[row] and #vim.fn.matchstr(line, ([[^.*\%%%dv]]):format(text.label_width + 1)) or #line,
      hl_group = row >= text.notes_from and 'DiagnosticWarn' or 'GraphcalGridLabel',
    })
  end
end

---@param sheet graphcal.Sheet
function View:draw(sheet)
  self.sheet, self.text = sheet, grid_text.lay_out(sheet)
  local footer = grid_text.extent(sheet)
  footer[#footer + 1] = #sheet.results > 0 and ('r %s results'):format(self.results and 'hides' or 'shows') or nil
  footer[#footer + 1] = 'g? keys'
  local options = { title = grid_text.title(sheet), footer = table.concat(footer, ' · ') }
  if self.window then
    float.refill(self.window, self.text.lines, options)
  else
    self.buffer, self.window = float.show(self.text.lines, options)
    vim.wo[self.window][0].cursorline = true
  end
  self:highlight()
  local pending = vim.iter(sheet.cells):any(function(cells)
    return vim.iter(cells):any(function(cell)
      return cell.state == 'pending'
    end)
  end)
  if pending then
    vim.defer_fn(function()
      self:change({})
    end, 250)
  end
end

--- The parameters that say which sheet this is.
---@param changes table
---@return table
function View:params(changes)
  local sheet = self.sheet
  local area = page_from(sheet.area.firstRow, sheet.area.firstColumn)
  local same = { name = sheet.name, across = sheet.across, results = self.results, area = area }
  return vim.tbl_extend('keep', changes, same)
end

--- Asks again, with some of the request's parameters changed.
---@param changes table
function View:change(changes)
  if not vim.api.nvim_win_is_valid(self.window) then
    return
  end
  local ok, sheet = server.ask(self.client, 'graphcal/sheet', self:params(changes), self.model)
  if ok and sheet and vim.api.nvim_win_is_valid(self.window) then
    self:draw(sheet)
  end
end

--- The row and column under the cursor, which count from 1 in the window. There is no row on a heading.
---@return integer?
---@return integer
function View:place()
  local ends, column = self.text.column_ends, 1
  while column < #ends and vim.fn.virtcol('.') > ends[column] do
    column = column + 1
  end
  return self.text.rows[vim.fn.line('.')], column
end

--- Puts the cursor on a cell of the whole sheet, on whichever page that is. Both count from 0.
---@param row integer
---@param column integer
function View:go_to(row, column)
  local area = self.sheet.area
  local function outside(number, first, count)
    return number < first or number >= first + count
  end
  if outside(row, area.firstRow, area.rows) or outside(column, area.firstColumn, area.columns) then
    self:change({ area = page_from(row - row % page.rows, column - column % page.columns) })
    area = self.sheet.area
  end
  for line, number in pairs(self.text.rows) do
    if number == row - area.firstRow + 1 then
      local screen_column = self.text.column_ends[column - area.firstColumn + 1] or 1
      vim.fn.cursor(line, vim.fn.virtcol2col(0, line, screen_column))
    end
  end
end

---@param steps integer
function View:step_section(steps)
  local sheet, row, column = self.sheet, self:place()
  local size = #sheet.axes > 0 and sheet.axes[#sheet.axes].size or 1
  local section = math.floor((sheet.area.firstRow + (row or 1) - 1) / size)
  self:go_to((section + steps) * size % sheet.rows, sheet.area.firstColumn + column - 1)
end

---@param rows integer
---@param columns integer
function View:turn_pages(rows, columns)
  local sheet = self.sheet
  local function turned(first, pages, noun)
    local last = (sheet[noun] - 1) - (sheet[noun] - 1) % page[noun]
    return math.max(math.min(first + pages * page[noun], last), 0)
  end
  local first_row = turned(sheet.area.firstRow, rows, 'rows')
  self:change({ area = page_from(first_row, turned(sheet.area.firstColumn, columns, 'columns')) })
end

function View:turn()
  local axes = self.sheet.ownAxes
  if not axes then
    return graphcal.notify('only a single value with several axes can be turned.', vim.log.levels.WARN)
  end
  self:change({ across = (self.sheet.across - 1) % #axes, area = page_from(0, 0) })
end

function View:reveal()
  local row, column = self:place()
  local cell, value = row and self.sheet.cells[row][column], grid_text.value_of(self.sheet, column)
  float.close(self.window)
  if value then
    local place = { uri = value.location.uri, range = cell and cell.range or value.location.range }
    vim.lsp.util.show_document(place, self.client.offset_encoding, { focus = true })
  end
end

function View:edit()
  local row, column = self:place()
  local cell = row and self.sheet.cells[row][column]
  if not (cell and cell.editable) then
    return graphcal.notify('only the cells that are written in this table can be changed.', vim.log.levels.WARN)
  end
  local top, left = self.sheet.area.firstRow, self.sheet.area.firstColumn
  local area = { firstRow = top + row - 1, firstColumn = left + column - 1, rows = 1, columns = 1 }
  -- An input plugin's own window takes the focus for a while.
  vim.b[self.buffer].graphcal_stays = true
  vim.ui.input({ prompt = 'Value: ', default = cell.source }, function(text)
    if vim.api.nvim_buf_is_valid(self.buffer) then
      vim.b[self.buffer].graphcal_stays = nil
    end
    if not text then
      return
    end
    local params = self:params({ area = area, text = text })
    local ok, result = server.ask(self.client, 'graphcal/editCells', params, self.model)
    if ok and result.refusals[1] then
      graphcal.notify(result.refusals[1].reason, vim.log.levels.ERROR)
    elseif ok and result.edit then
      server.apply_from_float(self.client, result.edit, self.model)
      self:change({})
    end
  end)
end

function View:map_keys()
  local function map(keys, description, action)
    vim.keymap.set('n', keys, function()
      action(self)
    end, { buffer = self.buffer, nowait = true, desc = description })
  end
  map('<CR>', "Go to the cell's source", View.reveal)
  map('c', 'Change the cell', View.edit)
  map('t', 'Let another axis run across', View.turn)
  map('r', 'Show or hide the results', function()
    self.results = not self.results
    self:change({ area = page_from(self.sheet.area.firstRow, 0) })
  end)
  map('g?', "List the grid's keys", function()
    float.close(self.window)
    vim.cmd.help('graphcal-grid')
  end)
  for bracket, direction in pairs({ [']'] = 1, ['['] = -1 }) do
    map(bracket .. bracket, 'Another section', function()
      self:step_section(direction * vim.v.count1)
    end)
    map(bracket .. 'r', 'Another page of rows', function()
      self:turn_pages(direction * vim.v.count1, 0)
    end)
    map(bracket .. 'c', 'Another page of columns', function()
      self:turn_pages(0, direction * vim.v.count1)
    end)
  end
end

---@param name string Empty for the value at the cursor.
function M.open(name)
  local client = server.client_for('Grid')
  if not client then
    return
  end
  local params = name == '' and { position = server.cursor(client) } or { name = (name:gsub('^@', '')) }
  params.results, params.area = false, page_from(0, 0)
  local ok, sheet = server.ask(client, 'graphcal/sheet', params)
  if ok and not sheet then
    local missing = name == '' and 'at the cursor' or ('named `%s`'):format(name)
    graphcal.notify(('there is no value %s.'):format(missing), vim.log.levels.WARN)
  elseif ok then
    local view = setmetatable({ client = client, model = vim.api.nvim_get_current_buf(), results = false }, View)
    view:draw(sheet)
    view:map_keys()
    local named = vim.iter(sheet.values):find(function(value)
      return value.name == params.name
    end)
    local cursor = sheet.cursor or { column = named and named.firstColumn or 0 }
    view:go_to(cursor.row or 0, math.max(cursor.column, 0))
  end
end

--- The names that complete the command.
---@param typed string
---@return string[]
function M.names(typed)
  local client = vim.lsp.get_clients({ name = 'graphcal', bufnr = 0 })[1]
  if not client then
    return {}
  end
  local ok, result = server.ask(client, 'graphcal/values', { filter = typed, count = 200 })
  return vim.tbl_map(function(value)
    return value.name
  end, ok and result.values or {})
end

return M
