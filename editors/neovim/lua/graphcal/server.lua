-- Finding, restarting and asking the language server.

local graphcal = require('graphcal')
local program = require('graphcal.program')

local M = {}

local built = program.built_in(graphcal.checkout)
local reported_missing = false
--- The clients that were stopped on purpose, by their ids.
---@type table<integer, true>
local stopped = {}

--- The checkout's own build, which matches this plugin, or else whatever is on the PATH.
---@return string
function M.default_program()
  return vim.fn.executable(built) == 0 and vim.fn.executable(program.name) == 1 and program.name or built
end

--- Nil where the user starts the server with a function.
---@return string?
function M.program()
  local command = vim.lsp.config.graphcal.cmd
  return type(command) == 'table' and command[1] or nil
end

---@return boolean
function M.is_available()
  local path = M.program()
  return path == nil or vim.fn.executable(path) == 1
end

---@return string
function M.missing_message()
  if M.program() == built then
    return 'the server was not found. :GraphcalBuild builds it.\n' .. program.prebuilt_advice()
  end
  return ('the server %s was not found. Correct `cmd`, then :GraphcalRestart.'):format(M.program())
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
---@param client_id integer
function M.report_exit(code, signal, client_id)
  local terminated = 15
  -- On Windows, a program that is terminated has the exit code 1.
  if not stopped[client_id] and (code ~= 0 or (signal ~= 0 and signal ~= terminated)) then
    graphcal.notify('the server stopped unexpectedly; :GraphcalRestart starts it again.', vim.log.levels.ERROR)
  end
end

--- Neovim would echo a warning as plain text, and before the edit that it is about redraws the screen.
---@param params lsp.ShowMessageParams
function M.show_message(_, params)
  local levels = vim.log.levels
  graphcal.notify(params.message, ({ levels.ERROR, levels.WARN })[params.type] or levels.INFO)
end

function M.stop()
  local clients = vim.lsp.get_clients({ name = 'graphcal' })
  for _, client in ipairs(clients) do
    -- The server has nothing to save, and one that hangs would not answer a polite request.
    stopped[client.id] = true
    client:stop(true)
  end
  vim.wait(2000, function()
    return not vim.iter(clients):any(function(client)
      return vim.lsp.get_client_by_id(client.id) ~= nil
    end)
  end, 10)
end

function M.restart()
  M.stop()
  -- Setting nothing makes Neovim read lsp/graphcal.lua again, and so look for the program again.
  vim.lsp.config('graphcal', {})
  reported_missing = false
  M.report_if_missing()
  vim.lsp.enable('graphcal')
  for _, buffer in ipairs(graphcal.buffers()) do
    vim.api.nvim_exec_autocmds('FileType', { group = 'nvim.lsp.enable', buffer = buffer })
  end
end

--- The server of a buffer, or else a message that the command needs one.
---@param command string Its name after `Graphcal`.
---@param buffer? integer
---@return vim.lsp.Client?
function M.client_for(command, buffer)
  local client = vim.lsp.get_clients({ name = 'graphcal', bufnr = buffer or 0 })[1]
  if not client then
    local message = (':Graphcal%s needs a Graphcal buffer with the server running.'):format(command)
    graphcal.notify(message, vim.log.levels.ERROR)
  end
  return client
end

---@param client vim.lsp.Client
---@return lsp.Position
function M.cursor(client)
  return vim.lsp.util.make_position_params(0, client.offset_encoding).position
end

--- Waits for the answer, so that it fits the text and commands can follow each other in a macro. A failure is shown.
---@param client vim.lsp.Client
---@param method string
---@param params table Without the document.
---@param buffer? integer
---@return boolean ok
---@return any result
function M.ask(client, method, params, buffer)
  -- Given 0 for the buffer, Neovim would not send its pending edits first.
  buffer = buffer or vim.api.nvim_get_current_buf()
  params = vim.tbl_extend('keep', params, { textDocument = { uri = vim.uri_from_bufnr(buffer) } })
  local response = client:request_sync(method, params, 10000, buffer)
  if not response or response.err then
    graphcal.notify(response and response.err.message or 'the server did not answer.', vim.log.levels.ERROR)
    return false
  end
  return true, response.result
end

--- Applies an edit to a model that lacks the focus, or is about to. Neovim would then not ask for its hints again.
---@param client vim.lsp.Client
---@param edit lsp.WorkspaceEdit
---@param buffer integer
function M.apply_from_float(client, edit, buffer)
  vim.lsp.util.apply_workspace_edit(edit, client.offset_encoding)
  if vim.lsp.inlay_hint.is_enabled({ bufnr = buffer }) then
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
  end
end

--- How to cancel each request of `ask_later` that is under way.
---@type table<table, fun()>
local under_way = {}

--- For a request that may take long, which then says so. A failure is shown.
---@param client vim.lsp.Client
---@param method string
---@param params table Without the document.
---@param buffer integer
---@param on_result fun(result: any)
function M.ask_later(client, method, params, buffer, on_result)
  params = vim.tbl_extend('keep', params, { textDocument = { uri = vim.uri_from_bufnr(buffer) } })
  local sent, id = client:request(method, params, function(failure, result)
    if not under_way[params] then
      return
    end
    under_way[params] = nil
    if failure then
      return graphcal.notify(failure.message, vim.log.levels.ERROR)
    end
    on_result(result)
  end, buffer)
  if not sent or not id then
    return graphcal.notify('the server did not answer.', vim.log.levels.ERROR)
  end
  under_way[params] = function()
    client:cancel_request(id)
  end
  vim.defer_fn(function()
    if under_way[params] then
      graphcal.notify('still working; :GraphcalCancel or an edit stops it.', vim.log.levels.INFO)
    end
  end, 500)
end

function M.cancel()
  graphcal.notify(next(under_way) and 'cancelled.' or 'nothing is under way.', vim.log.levels.INFO)
  for _, cancel in pairs(under_way) do
    cancel()
  end
  under_way = {}
end

return M
