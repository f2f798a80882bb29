-- The edition and the failing assertions of each buffer, as the server last reported them.

local graphcal = require('graphcal')

local M = {}

---@class graphcal.Status
---@field uri string
---@field edition string
---@field release? string
---@field reason string
---@field excluded? boolean
---@field failingAssertions integer

---@param status graphcal.Status
function M.receive(_, status)
  for _, buffer in ipairs(graphcal.buffers()) do
    if vim.uri_from_bufnr(buffer) == status.uri then
      vim.b[buffer].graphcal_status = status
    end
  end
  vim.cmd.redrawstatus({ bang = true })
end

--- For a status line: `alpha.46`, or `classic, 2 failing`.
---@return string
function M.text()
  local status = vim.b.graphcal_status ---@type graphcal.Status?
  if not status then
    return ''
  end
  local name = status.edition == 'current' and status.release or status.edition
  local failing = status.failingAssertions > 0 and (', %d failing'):format(status.failingAssertions) or ''
  return name .. (status.excluded and ', excluded' or '') .. failing
end

--- Neovim's own status line, with `text` on its right side. Nil if the user has set another.
---@return string?
function M.default_line()
  local default = vim.api.nvim_get_option_info2('statusline', {}).default
  if vim.o.statusline ~= '' and vim.o.statusline ~= default then
    return nil
  end
  -- Up to Neovim 0.11 the option is empty, and this is what it draws.
  local line = default ~= '' and default or '%<%f %h%w%m%r%=%-14.(%l,%c%V%) %P'
  local left, right = line:match('^(.-%%=)(.*)$')
  return (left or line) .. "%{v:lua.require'graphcal.status'.text()}  " .. (right or '')
end

function M.explain()
  local status = vim.b.graphcal_status ---@type graphcal.Status?
  local message = status
    and ('the %s edition (%s), since %s.'):format(status.edition, status.release or '?', status.reason)
  graphcal.notify(message or 'the server has not read this buffer.', vim.log.levels.INFO)
end

return M
