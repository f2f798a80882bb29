-- :GraphcalSeek, and the code action on a failing assertion.

local float = require('graphcal.float')
local graphcal = require('graphcal')
local server = require('graphcal.server')

local M = {}

---@class graphcal.SeekInput
---@field input string
---@field value? string
---@field elasticity? number

---@class graphcal.SeekAnswer
---@field found boolean
---@field message string
---@field warning? string
---@field edit? lsp.WorkspaceEdit
---@field editError? graphcal.SliceError

---@class graphcal.Seeking
---@field client vim.lsp.Client
---@field buffer integer
---@field goal string

---@param seeking graphcal.Seeking
---@param params { vary: string, force?: boolean }
local function seek(seeking, params)
  local client, buffer = seeking.client, seeking.buffer
  local tick = vim.b[buffer].changedtick
  local question = vim.tbl_extend('error', params, { goal = seeking.goal })
  ---@param answer graphcal.SeekAnswer
  server.ask_later(client, 'graphcal/seek', question, buffer, function(answer)
    local lines = vim.list_extend(float.wrapped(answer.message), float.wrapped(answer.warning or ''))
    if answer.editError then
      vim.list_extend(lines, float.wrapped(('It was not written: %s.'):format(answer.editError.message)))
    end
    local is_formula = answer.editError and answer.editError.identifier == 'Graphcal:Formula'
    local enter = answer.edit and 'Enter applies, ' or is_formula and 'Enter replaces the formula, ' or ''
    local shown, window = float.show(lines, { title = 'Seek', footer = enter .. 'q closes' })
    vim.keymap.set('n', '<CR>', function()
      float.close(window)
      if not vim.api.nvim_buf_is_loaded(buffer) or vim.b[buffer].changedtick ~= tick then
        graphcal.notify('the buffer has changed, so it was left as it is.', vim.log.levels.WARN)
      elseif answer.edit then
        server.apply_from_float(client, answer.edit, buffer)
      elseif is_formula then
        seek(seeking, { vary = params.vary, force = true })
      end
    end, { buffer = shown, desc = 'Write the input that was found' })
  end)
end

---@param item graphcal.SeekInput
---@return string
local function input_line(item)
  local strength = item.elasticity and (', elasticity %.4g'):format(item.elasticity) or ''
  return item.value and ('%s = %s%s'):format(item.input, item.value, strength) or item.input
end

---@param seeking graphcal.Seeking
local function choose_input(seeking)
  ---@param input? string
  local function vary(input)
    if input and input ~= '' then
      seek(seeking, { vary = input })
    end
  end
  ---@param answer { inputs: graphcal.SeekInput[] }
  server.ask_later(seeking.client, 'graphcal/seekInputs', { goal = seeking.goal }, seeking.buffer, function(answer)
    local other = { input = 'Another input…' }
    table.insert(answer.inputs, other)
    local prompt = ('Which input should change, for %s?'):format(seeking.goal)
    vim.ui.select(answer.inputs, { prompt = prompt, format_item = input_line }, function(chosen)
      if chosen == other then
        vim.ui.input({ prompt = 'A param, or one cell of it: ' }, vary)
      elseif chosen then
        vary(chosen.input)
      end
    end)
  end)
end

---@param goal string Empty to start from the value at the cursor.
function M.run(goal)
  local client = server.client_for('Seek')
  if not client then
    return
  end
  local buffer = vim.api.nvim_get_current_buf()
  ---@param typed? string
  local function start(typed)
    if typed and typed ~= '' then
      choose_input({ client = client, buffer = buffer, goal = typed })
    end
  end
  if goal ~= '' then
    return start(goal)
  end
  local ok, grid = server.ask(client, 'graphcal/grid', { position = server.cursor(client), rows = 0 })
  local value = ok and grid and grid.value or {}
  if value.kind == 'assert' then
    start(value.name)
  elseif ok then
    local default = value.kind == 'node' and value.name .. '=' or ''
    vim.ui.input({ prompt = 'Goal, such as load=45 W or an assertion: ', default = default }, start)
  end
end

---@param command lsp.Command
function M.run_action(command)
  local argument = command.arguments[1] --[[@as { textDocument: { uri: string }, goal: string }]]
  local buffer = vim.uri_to_bufnr(argument.textDocument.uri)
  local client = server.client_for('Seek', buffer)
  if client then
    choose_input({ client = client, buffer = buffer, goal = argument.goal })
  end
end

return M
