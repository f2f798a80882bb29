-- The editor's part of scripts/demo. It opens a model in Neovim, and prints lines with the hints that Neovim has.
--
--   nvim -l tour.lua FILE PATTERN [OLD NEW]
--
-- The lines are those before the first plot that match the Lua pattern. OLD is first replaced by NEW, as by typing.

local file, pattern, old, new = unpack(arg)

--- Waits until Neovim has hints that differ from those given, and none of them is still being computed.
---@param previous lsp.InlayHint[]
---@return lsp.InlayHint[]
local function next_hints(previous)
  local hints
  assert(vim.wait(60000, function()
    hints = vim.tbl_map(function(each)
      return each.inlay_hint
    end, vim.lsp.inlay_hint.get({ bufnr = 0 }))
    return #hints > 0 and not vim.deep_equal(hints, previous) and not vim.inspect(hints):find('…', 1, true)
  end, 10), 'the server sent no hints')
  return hints
end

--- A hint that is only spaces keeps a table's columns in line, and is left out with the other padding.
---@param hint lsp.InlayHint
---@return string
local function marked(hint)
  local label = hint.label
  local text = vim.trim(type(label) == 'string' and label or label[1].value)
  return text == '' and '' or (' «%s»'):format(text)
end

vim.cmd.edit(file)
local hints = next_hints({})
if old then
  local row, column = unpack(vim.fn.searchpos([[\V]] .. old))
  assert(row > 0, 'the example has no ' .. old)
  vim.api.nvim_buf_set_text(0, row - 1, column - 1, row - 1, column - 1 + #old, { new })
  hints = next_hints(hints)
end

local lines = vim.api.nvim_buf_get_lines(0, 0, -1, true)
local drawn = vim.deepcopy(lines)
for hint in vim.iter(hints):rev() do
  local row, column = hint.position.line + 1, hint.position.character
  drawn[row] = drawn[row]:sub(1, column) .. marked(hint) .. drawn[row]:sub(column + 1)
end
for row, line in ipairs(lines) do
  if vim.startswith(line, 'plot ') then
    break
  elseif line:find(pattern) then
    io.write(('%3d  %s\n'):format(row, drawn[row]))
  end
end
