-- :GraphcalExplain, through the server's `graphcal/explain`.

local float = require('graphcal.float')
local graphcal = require('graphcal')
local server = require('graphcal.server')

local M = {}

---@class graphcal.ExplanationRow
---@field kind 'value'|'formula'|'note'|'heading'|'driver'|'blank'
---@field text string
---@field name? string
---@field location? lsp.Location

---@class graphcal.Explanation
---@field name string
---@field rows graphcal.ExplanationRow[]

local namespace = vim.api.nvim_create_namespace('graphcal.explain')
local highlights = { formula = 'Special', note = 'Comment', heading = 'Title' }
local most_drivers = 20

---@param buffer integer
---@param rows graphcal.ExplanationRow[]
local function colour(buffer, rows)
  for number, row in ipairs(rows) do
    if highlights[row.kind] then
      local after_stems = vim.fn.matchend(row.text, [[^[ │]*]])
      local mark = { end_col = #row.text, hl_group = highlights[row.kind] }
      vim.api.nvim_buf_set_extmark(buffer, namespace, number - 1, after_stems, mark)
    end
  end
end

--- The window does not wrap, which would break the tree, so the sentences around the tree get several rows.
---@param rows graphcal.ExplanationRow[]
---@return graphcal.ExplanationRow[]
local function with_sentences_wrapped(rows)
  local result = {}
  for _, row in ipairs(rows) do
    local is_sentence = row.kind == 'heading' or row.kind == 'note' and row.text:match('^%a')
    for _, text in ipairs(is_sentence and float.wrapped(row.text) or { row.text }) do
      table.insert(result, vim.tbl_extend('force', row, { text = text }))
    end
  end
  return result
end

---@type fun(client: vim.lsp.Client, model: integer, questions: table[])
local ask

---@param client vim.lsp.Client
---@param model integer
---@param questions table[] The last is the one that is answered.
---@param explanation graphcal.Explanation
local function show(client, model, questions, explanation)
  local rows = with_sentences_wrapped(explanation.rows)
  local lines = vim.tbl_map(function(row)
    return row.text
  end, rows)
  local footer = '<CR> source, e explain this line' .. (#questions > 1 and ', <BS> back' or '') .. ', q closes'
  local buffer, window = float.show(lines, { title = explanation.name, footer = footer, filetype = 'graphcal_explain' })
  vim.wo[window][0].cursorline = true
  colour(buffer, rows)

  ---@param key string
  ---@param description string
  ---@param action fun(row: graphcal.ExplanationRow)
  local function map(key, description, action)
    vim.keymap.set('n', key, function()
      action(rows[vim.fn.line('.')])
    end, { buffer = buffer, nowait = true, desc = description })
  end
  map('<CR>', 'Go to the source', function(row)
    if row.location then
      float.close(window)
      vim.lsp.util.show_document(row.location, client.offset_encoding, { focus = true })
    end
  end)
  map('e', 'Explain this value on its own', function(row)
    if not row.name then
      return graphcal.notify('this line has no value that can be explained on its own.', vim.log.levels.WARN)
    end
    float.close(window)
    ask(client, model, vim.list_extend(vim.list_slice(questions), { { name = row.name } }))
  end)
  map('<BS>', 'Explain the value before this one', function()
    if #questions > 1 then
      float.close(window)
      ask(client, model, vim.list_slice(questions, 1, #questions - 1))
    end
  end)
end

function ask(client, model, questions)
  local params = vim.tbl_extend('error', questions[#questions], { rows = true, top = most_drivers })
  server.ask_later(client, 'graphcal/explain', params, model, function(explanation)
    show(client, model, questions, explanation)
  end)
end

---@param name string Empty for the value at the cursor.
function M.run(name)
  local client = server.client_for('Explain')
  if client then
    local question = name == '' and { position = server.cursor(client) } or { name = name }
    ask(client, vim.api.nvim_get_current_buf(), { question })
  end
end

return M
