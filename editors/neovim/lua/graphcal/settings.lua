-- Changes the server's settings while it runs.

local graphcal = require('graphcal')

local M = {}

M.editions = { 'auto', 'classic', 'transitional', 'alpha.43', 'alpha.44', 'alpha.45', 'alpha.46', 'current', 'latest' }
M.digits = vim.tbl_map(tostring, vim.fn.range(1, 15))
M.hints = { 'values', 'types', 'slotNames', 'rowNumbers', 'cellValues', 'lastValues' }

---@param choice string
---@param choices string[]
---@param noun string
---@return boolean
local function is_one_of(choice, choices, noun)
  local known = vim.list_contains(choices, choice)
  if not known then
    local message = ('`%s` is no %s; choose one of %s.'):format(choice, noun, table.concat(choices, ', '))
    graphcal.notify(message, vim.log.levels.ERROR)
  end
  return known
end

--- For the servers that run, and for those that start later.
---@param section table
local function change(section)
  local settings = { graphcal = section }
  vim.lsp.config('graphcal', { settings = settings })
  for _, client in ipairs(vim.lsp.get_clients({ name = 'graphcal' })) do
    client.settings = vim.tbl_deep_extend('force', client.settings, settings)
    client:notify('workspace/didChangeConfiguration', { settings = client.settings })
  end
end

---@param edition string
function M.set_edition(edition)
  if is_one_of(edition, M.editions, 'edition') then
    change({ edition = edition })
  end
end

---@param digits string
function M.set_digits(digits)
  if is_one_of(digits, M.digits, 'number of significant digits') then
    change({ significantDigits = tonumber(digits) })
  end
end

---@param kind string Empty for all the hints of the buffer.
function M.toggle_hints(kind)
  if kind == '' then
    vim.lsp.inlay_hint.enable(not vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }), { bufnr = 0 })
  elseif is_one_of(kind, M.hints, 'kind of hint') then
    local shown = vim.tbl_get(vim.lsp.config.graphcal, 'settings', 'graphcal', 'inlayHints', kind) ~= false
    change({ inlayHints = { [kind] = not shown } })
  end
end

return M
