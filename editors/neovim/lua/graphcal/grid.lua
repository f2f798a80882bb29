-- :GraphcalGrid, a floating window on one value.

local graphcal = require('graphcal')
local grid_text = require('graphcal.grid_text')
local server = require('graphcal.server')

local M = {}

local page = { rows = 200, columns = 50 }
local namespace = vim.api.nvim_create_namespace('graphcal.grid')

---@class graphcal.GridView
---@field client vim.lsp.Client
---@field model integer The buffer that holds the value.
---@field origin { row: integer, col: integer } The cursor's place on the screen, from 1.
---@field buffer integer
---@field window? integer
---@field asking? boolean
---@field grid graphcal.Grid
---@field text graphcal.GridText
local View = {}
View.__index = View

---@return string
function View:footer()
  local parts = grid_text.extent(self.grid)
  parts[#parts + 1] = 'g? keys'
  return ' ' .. table.concat(parts, ' · ') .. ' '
end

function View:highlight()
  local text = self.text
  vim.api.nvim_buf_clear_namespace(self.buffer, namespace, 0, -1)
  for row, line in ipairs(text.lines) do
    local is_cells = row > text.header_lines and row <= text.header_lines + #self.grid.cells
    vim.api.nvim_buf_set_extmark(self.buffer, namespace, row - 1, 0, {
      end_col = is_cells and #vim.fn.matchstr(line, ([[^.*\%%%dv]]):format(text.label_width + 1)) or #line,
      hl_group = row > text.header_lines + #self.grid.cells and 'DiagnosticWarn' or 'GraphcalGridLabel',
    })
  end
end

--- Below the cursor's line if there is room, and else above it.
---@param height integer With the border.
---@return integer
function View:top_row(height)
  local fits_below = self.origin.row + height <= vim.o.lines - 2
  return fits_below and self.origin.row or math.max(self.origin.row - 1 - height, 0)
end

---@param grid graphcal.Grid
function View:draw(grid)
  self.grid, self.text = grid, grid_text.lay_out(grid)
  vim.bo[self.buffer].modifiable = true
  vim.api.nvim_buf_set_lines(self.buffer, 0, -1, true, self.text.lines)
  vim.bo[self.buffer].modifiable = false
  self:highlight()

  local title, footer = (' %s: %s '):format(grid.value.name, grid.value.type), self:footer()
  local width = math.max(unpack(vim.tbl_map(vim.api.nvim_strwidth, { title, footer, unpack(self.text.lines) })))
  local size = {
    width = math.min(width, vim.o.columns - 4),
    height = math.max(math.min(#self.text.lines, vim.o.lines - 6), 1),
  }
  local config = vim.tbl_extend('error', size, {
    relative = 'editor',
    row = self:top_row(size.height + 2),
    col = math.max(math.min(self.origin.col - 1, vim.o.columns - size.width - 2), 0),
    border = vim.o.winborder:gsub('^none$', '') == '' and 'rounded' or nil,
    title = title,
    footer = footer,
    footer_pos = 'right',
  })
  if self.window then
    vim.api.nvim_win_set_config(self.window, config)
  else
    self.window = vim.api.nvim_open_win(self.buffer, true, vim.tbl_extend('error', config, { style = 'minimal' }))
    vim.wo[self.window][0].wrap = false
    vim.wo[self.window][0].cursorline = true
    vim.fn.cursor(self.text.header_lines + 1, self.text.column_ends[1] or 1)
  end
  if grid.value.state == 'pending' then
    vim.defer_fn(function()
      self:change({})
    end, 250)
  end
end

--- Asks again, with some of the request's parameters changed.
---@param changes table
function View:change(changes)
  if not vim.api.nvim_win_is_valid(self.window) then
    return
  end
  local params = { name = self.grid.value.name }
  for _, key in ipairs({ 'rowAxis', 'columnAxis', 'at', 'firstRow', 'firstColumn' }) do
    params[key] = changes[key] or self.grid[key]
  end
  local ok, grid = server.ask(self.client, 'graphcal/grid', vim.tbl_extend('error', params, page), self.model)
  if ok and grid and vim.api.nvim_win_is_valid(self.window) then
    self:draw(grid)
  end
end

--- Steps through the further axes as through the digits of a number.
---@param steps integer
function View:step_section(steps)
  local at = vim.deepcopy(self.grid.at)
  for axis = #at, 1, -1 do
    if self.grid.axes[axis].chosen then
      local position, size = at[axis] + steps, self.grid.axes[axis].size
      at[axis], steps = position % size, math.floor(position / size)
    end
  end
  self:change({ at = at })
end

--- The cell under the cursor, and its position on every axis.
---@return graphcal.GridCell?
---@return integer[]
function View:cell()
  local grid, ends = self.grid, self.text.column_ends
  local row, column = vim.fn.line('.') - self.text.header_lines, 1
  while column < #ends and vim.fn.virtcol('.') > ends[column] do
    column = column + 1
  end
  local at = vim.deepcopy(grid.at)
  if grid.rowAxis then
    at[grid.rowAxis + 1] = grid.firstRow + row - 1
  end
  if grid.columnAxis then
    at[grid.columnAxis + 1] = grid.firstColumn + column - 1
  end
  return vim.tbl_get(grid.cells, row, column), at
end

function View:close()
  if vim.api.nvim_win_is_valid(self.window) then
    vim.api.nvim_win_close(self.window, true)
  end
end

function View:reveal()
  local cell, location = self:cell(), self.grid.value.location
  self:close()
  local place = { uri = location.uri, range = cell and cell.range or location.range }
  vim.lsp.util.show_document(place, self.client.offset_encoding, { focus = true })
end

function View:edit()
  local cell, at = self:cell()
  if not (cell and cell.editable) then
    return graphcal.notify("only the written cells of this file's params can be changed.", vim.log.levels.WARN)
  end
  -- An input plugin's own window takes the focus for a while.
  self.asking = true
  local name = self.grid.value.name
  vim.ui.input({ prompt = 'Value: ', default = cell.source }, function(text)
    self.asking = false
    if not text then
      return
    end
    local params = { name = name, at = at, text = text }
    local ok, result = server.ask(self.client, 'graphcal/editCell', params, self.model)
    if ok then
      vim.lsp.util.apply_workspace_edit(result.edit, self.client.offset_encoding)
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
  map('q', 'Close the grid', View.close)
  map('<Esc>', 'Close the grid', View.close)
  map('<CR>', "Go to the cell's source", View.reveal)
  map('c', 'Change the cell', View.edit)
  map('t', 'Swap rows and columns', function()
    self:change({ rowAxis = self.grid.columnAxis, columnAxis = self.grid.columnAxis and self.grid.rowAxis })
  end)
  map('g?', "List the grid's keys", function()
    self:close()
    vim.cmd.help('graphcal-grid')
  end)
  for bracket, direction in pairs({ [']'] = 1, ['['] = -1 }) do
    map(bracket .. bracket, 'Another section', function()
      self:step_section(direction * vim.v.count1)
    end)
    map(bracket .. 'r', 'Another page of rows', function()
      self:change({ firstRow = math.max(self.grid.firstRow + direction * vim.v.count1 * page.rows, 0) })
    end)
    map(bracket .. 'c', 'Another page of columns', function()
      self:change({ firstColumn = math.max(self.grid.firstColumn + direction * vim.v.count1 * page.columns, 0) })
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
  local ok, grid = server.ask(client, 'graphcal/grid', vim.tbl_extend('error', params, page))
  if ok and not grid then
    local missing = name == '' and 'at the cursor' or ('named `%s`'):format(name)
    graphcal.notify(('there is no value %s.'):format(missing), vim.log.levels.WARN)
  elseif ok then
    local view = setmetatable({ client = client, model = vim.api.nvim_get_current_buf() }, View)
    view.origin = vim.fn.screenpos(0, vim.fn.line('.'), vim.fn.col('.'))
    view.buffer = vim.api.nvim_create_buf(false, true)
    vim.bo[view.buffer].bufhidden = 'wipe'
    view:draw(grid)
    view:map_keys()
    vim.api.nvim_create_autocmd('WinLeave', {
      buffer = view.buffer,
      callback = vim.schedule_wrap(function()
        if not view.asking then
          view:close()
        end
      end),
    })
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
