-- :GraphcalSlice, through the server's `graphcal/slice`.

local graphcal = require('graphcal')

local M = {}

---@class graphcal.SliceError
---@field identifier string
---@field message string

---@class graphcal.SliceResult
---@field text string
---@field edit? lsp.WorkspaceEdit
---@field editError? graphcal.SliceError
---@field error? graphcal.SliceError

---@type integer?
local output
--- The model that the output is about, so that the command also works from the output's window.
---@type integer?
local model

---@param text string
local function show(text)
  if not output or not vim.api.nvim_buf_is_valid(output) then
    output = vim.api.nvim_create_buf(false, true)
    vim.api.nvim_buf_set_name(output, 'graphcal://slice')
    vim.bo[output].bufhidden = 'wipe'
    vim.keymap.set('n', 'q', '<Cmd>close<CR>', { buffer = output, desc = 'Close the result' })
  end
  local lines = vim.split(text, '\n', { trimempty = true })
  vim.bo[output].modifiable = true
  vim.api.nvim_buf_set_lines(output, 0, -1, true, lines)
  vim.bo[output].modifiable = false
  local window = vim.fn.bufwinid(output)
  if window == -1 then
    window = vim.api.nvim_open_win(output, false, { split = 'below', win = -1, style = 'minimal' })
    vim.wo[window][0].wrap = false
  end
  vim.api.nvim_win_set_height(window, math.max(1, math.min(#lines, math.floor(vim.o.lines / 2))))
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
      vim.lsp.util.apply_workspace_edit(result.edit, client.offset_encoding)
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
  local current = vim.api.nvim_get_current_buf()
  model = current == output and model or current
  local client = require('graphcal.server').client_for('Slice', model)
  if client then
    request(client, model, { textDocument = { uri = vim.uri_from_bufnr(model) }, code = code }, apply)
  end
end

return M
