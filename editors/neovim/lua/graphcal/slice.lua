-- :GraphcalSlice, through the server's `graphcal/slice`.

local float = require('graphcal.float')
local graphcal = require('graphcal')
local server = require('graphcal.server')

local M = {}

---@class graphcal.SliceError
---@field identifier string
---@field message string

---@class graphcal.SliceResult
---@field text string
---@field edit? lsp.WorkspaceEdit
---@field editError? graphcal.SliceError
---@field error? graphcal.SliceError

--- The window of the last result.
---@type integer?
local output
--- The model that the output is about, so that the command also works from the output's window.
---@type integer?
local model

---@param text string
local function show(text)
  local lines, options = vim.split(text, '\n', { trimempty = true }), { title = 'Slice', footer = 'q closes' }
  if output and vim.api.nvim_win_is_valid(output) then
    return float.refill(output, lines, options)
  end
  -- A slow answer must not take the focus from someone who has gone on typing.
  if vim.fn.mode() ~= 'n' then
    return graphcal.notify(table.concat(lines, '\n'), vim.log.levels.INFO)
  end
  local buffer
  buffer, output = float.show(lines, options)
  vim.api.nvim_buf_set_name(buffer, 'graphcal://slice')
end

---@param result graphcal.SliceResult
---@param apply boolean
---@return string
local function last_line(result, apply)
  if result.error then
    return ('error[%s]: %s'):format(result.error.identifier, result.error.message)
  elseif result.editError then
    return 'This cannot be put into the buffer: ' .. result.editError.message
  elseif result.edit then
    return apply and 'The buffer now has these values.' or ':GraphcalSlice! puts these values into the buffer.'
  end
  return ''
end

---@param client vim.lsp.Client
---@param buffer integer
---@param params table
---@param apply boolean
local function request(client, buffer, params, apply)
  local tick = vim.b[buffer].changedtick
  ---@param failure? lsp.ResponseError
  ---@param result graphcal.SliceResult
  local function answered(failure, result)
    if failure then
      return graphcal.notify(failure.message, vim.log.levels.ERROR)
    end
    if apply and (not vim.api.nvim_buf_is_loaded(buffer) or vim.b[buffer].changedtick ~= tick) then
      return graphcal.notify('the buffer has changed, so nothing was stored.', vim.log.levels.WARN)
    end
    if apply and result.edit then
      server.apply_from_float(client, result.edit, buffer)
    end
    show(result.text .. last_line(result, apply))
    local formula = result.editError and result.editError.identifier == 'Graphcal:Formula'
    if apply and formula and vim.fn.confirm('Replace formulas with values?', '&Yes\n&No', 2) == 1 then
      request(client, buffer, vim.tbl_extend('force', params, { force = true }), apply)
    end
  end
  client:request('graphcal/slice', params, answered, buffer)
end

---@param code string
---@param apply boolean Whether stores also change the buffer.
function M.run(code, apply)
  model = vim.api.nvim_get_current_win() == output and model or vim.api.nvim_get_current_buf()
  local client = server.client_for('Slice', model)
  if client then
    request(client, model, { textDocument = { uri = vim.uri_from_bufnr(model) }, code = code }, apply)
  end
end

return M
