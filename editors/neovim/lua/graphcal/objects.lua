-- Text objects for the slots, rows and cells of textobjects.scm.

local M = {}

--- The captured nodes that touch the rows from `first` up to `last`, in the order in which they start.
---@param capture string
---@param first integer
---@param last integer
---@return TSNode[]
function M.captured(capture, first, last)
  if require('graphcal.parser').state ~= 'loaded' then
    return {}
  end
  local root = assert(vim.treesitter.get_parser(0, 'graphcal')):parse()[1]:root()
  local query = assert(vim.treesitter.query.get('graphcal', 'textobjects'))
  local nodes = {}
  for id, node in query:iter_captures(root, 0, first, last) do
    if query.captures[id] == capture then
      nodes[#nodes + 1] = node
    end
  end
  return nodes
end

---@return integer row Counted from zero.
---@return integer byte Counted from the start of the buffer.
local function cursor()
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  return row - 1, vim.api.nvim_buf_get_offset(0, row - 1) + column
end

--- The innermost such node at the cursor, or else the next on its line.
---@param capture string
---@return TSNode?
local function nearest(capture)
  local row, byte = cursor()
  local found = nil
  for _, node in ipairs(M.captured(capture, row, row + 1)) do
    local start_row, _, start_byte, _, _, end_byte = node:range(true)
    if byte < end_byte and (start_byte <= byte or (not found and start_row == row)) then
      found = node
    end
  end
  return found
end

---@param capture string
function M.select(capture)
  local node = nearest(capture)
  if not node then
    return
  end
  local start_row, start_column, end_row, end_column = node:range()
  if vim.fn.mode() ~= 'v' then
    vim.cmd('normal! v')
  end
  vim.api.nvim_win_set_cursor(0, { start_row + 1, start_column })
  vim.cmd('normal! o')
  vim.api.nvim_win_set_cursor(0, { end_row + 1, end_column - (vim.o.selection == 'exclusive' and 0 or 1) })
end

--- The keys for a text object. Where there is none, a pending operator is cancelled.
---@param capture string
---@return string
function M.keys(capture)
  if nearest(capture) then
    return ("<Cmd>lua require('graphcal.objects').select('%s')<CR>"):format(capture)
  end
  return vim.startswith(vim.fn.mode(true), 'no') and '<Esc>' or ''
end

return M
