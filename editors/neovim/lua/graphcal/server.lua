-- Finding, restarting and configuring the language server.

local graphcal = require('graphcal')

local M = {}

M.editions = { 'auto', 'classic', 'transitional', 'current' }

local built = graphcal.checkout .. '/build/graphcal-ls'
local reported_missing = false

--- The checkout's own build, which matches this plugin, or else whatever is on the PATH.
---@return string
function M.default_program()
  return vim.fn.executable(built) == 0 and vim.fn.executable('graphcal-ls') == 1 and 'graphcal-ls' or built
end

--- Nil where the user starts the server with a function.
---@return string?
function M.program()
  local command = vim.lsp.config.graphcal.cmd
  return type(command) == 'table' and command[1] or nil
end

---@return boolean
function M.is_available()
  local program = M.program()
  return program == nil or vim.fn.executable(program) == 1
end

---@return string
function M.missing_message()
  local remedy = M.program() == built and ('Run %s/scripts/build'):format(graphcal.checkout) or 'Correct `cmd`'
  return ('the server %s was not found. %s, then :GraphcalRestart.'):format(M.program(), remedy)
end

--- Neovim only logs a server that it cannot find. This says so, once.
function M.report_if_missing()
  if not reported_missing and not M.is_available() then
    reported_missing = true
    graphcal.notify(M.missing_message(), vim.log.levels.WARN)
  end
end

---@param code integer
---@param signal integer
function M.report_exit(code, signal)
  local terminated = 15
  if code ~= 0 or (signal ~= 0 and signal ~= terminated) then
    graphcal.notify('the server stopped unexpectedly; :GraphcalRestart starts it again.', vim.log.levels.ERROR)
  end
end

function M.restart()
  local clients = vim.lsp.get_clients({ name = 'graphcal' })
  -- The server has nothing to save, and one that hangs would not answer a polite request.
  vim.lsp.stop_client(clients, true)
  vim.wait(2000, function()
    return not vim.iter(clients):any(function(client)
      return vim.lsp.get_client_by_id(client.id) ~= nil
    end)
  end, 10)
  -- Setting nothing makes Neovim read lsp/graphcal.lua again, and so look for the program again.
  vim.lsp.config('graphcal', {})
  reported_missing = false
  M.report_if_missing()
  vim.lsp.enable('graphcal')
  for _, buffer in ipairs(graphcal.buffers()) do
    vim.api.nvim_exec_autocmds('FileType', { group = 'nvim.lsp.enable', buffer = buffer })
  end
end

---@param edition string
function M.set_edition(edition)
  if not vim.list_contains(M.editions, edition) then
    local message = ('`%s` is no edition; choose one of %s.'):format(edition, table.concat(M.editions, ', '))
    graphcal.notify(message, vim.log.levels.ERROR)
    return
  end
  local settings = { graphcal = { edition = edition } }
  vim.lsp.config('graphcal', { settings = settings })
  for _, client in ipairs(vim.lsp.get_clients({ name = 'graphcal' })) do
    client.settings = vim.tbl_deep_extend('force', client.settings, settings)
    client:notify('workspace/didChangeConfiguration', { settings = client.settings })
  end
end

return M
