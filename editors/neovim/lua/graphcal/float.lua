-- Floating windows for results. `q` and <Esc> close one, and so does leaving it.

local M = {}

---@class graphcal.FloatOptions
---@field title? string
---@field footer? string
---@field filetype? string

---@param window integer
function M.close(window)
  if vim.api.nvim_win_is_valid(window) then
    vim.api.nvim_win_close(window, true)
  end
end

--- Plain lines that fit the screen.
---@param text string
---@return string[]
function M.wrapped(text)
  local width, lines = math.min(vim.o.columns - 6, 76), {}
  for word in text:gmatch('%S+') do
    if #lines > 0 and vim.api.nvim_strwidth(lines[#lines] .. word) < width then
      lines[#lines] = lines[#lines] .. ' ' .. word
    else
      table.insert(lines, word)
    end
  end
  return lines
end

--- As large as the text, and below the cursor's line if there is room there.
---@param lines string[]
---@param options graphcal.FloatOptions
---@param origin { row: integer, col: integer } The cursor's place on the screen, from 1.
---@return vim.api.keyset.win_config
local function placement(lines, options, origin)
  local title = options.title and (' %s '):format(options.title)
  local footer = options.footer and (' %s '):format(options.footer)
  local width = math.max(vim.api.nvim_strwidth(title or ' '), vim.api.nvim_strwidth(footer or ' '))
  for _, line in ipairs(lines) do
    width = math.max(width, vim.api.nvim_strwidth(line))
  end
  width = math.max(math.min(width, vim.o.columns - 4), 1)
  local height = math.max(math.min(#lines, vim.o.lines - 6), 1)
  local fits_below = origin.row + height + 2 <= vim.o.lines - 2
  return {
    relative = 'editor',
    width = width,
    height = height,
    row = fits_below and origin.row or math.max(origin.row - 3 - height, 0),
    col = math.max(math.min(origin.col - 1, vim.o.columns - width - 2), 0),
    border = vim.o.winborder:gsub('^none$', '') == '' and 'rounded' or nil,
    title = title,
    footer = footer,
    footer_pos = footer and 'right',
  }
end

---@param buffer integer
---@param lines string[]
local function fill(buffer, lines)
  vim.bo[buffer].modifiable = true
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.bo[buffer].modifiable = false
end

--- Opens a window with the focus. While `vim.b[buffer].graphcal_stays` is set, leaving does not close it.
---@param lines string[]
---@param options? graphcal.FloatOptions
---@return integer buffer
---@return integer window
function M.show(lines, options)
  options = options or {}
  local origin = vim.fn.screenpos(0, vim.fn.line('.'), vim.fn.col('.'))
  local buffer = vim.api.nvim_create_buf(false, true)
  vim.bo[buffer].bufhidden = 'wipe'
  fill(buffer, lines)
  local config = vim.tbl_extend('error', placement(lines, options, origin), { style = 'minimal' })
  local window = vim.api.nvim_open_win(buffer, true, config)
  vim.w[window].graphcal_origin = origin
  vim.wo[window][0].wrap = false
  vim.bo[buffer].filetype = options.filetype or ''
  for _, key in ipairs({ 'q', '<Esc>' }) do
    vim.keymap.set('n', key, function()
      M.close(window)
    end, { buffer = buffer, nowait = true, desc = 'Close the window' })
  end
  vim.api.nvim_create_autocmd('WinLeave', {
    buffer = buffer,
    callback = vim.schedule_wrap(function()
      if vim.api.nvim_buf_is_valid(buffer) and not vim.b[buffer].graphcal_stays then
        M.close(window)
      end
    end),
  })
  return buffer, window
end

--- Gives a window of `show` other lines, and fits it to them.
---@param window integer
---@param lines string[]
---@param options graphcal.FloatOptions
function M.refill(window, lines, options)
  fill(vim.api.nvim_win_get_buf(window), lines)
  vim.api.nvim_win_set_config(window, placement(lines, options, vim.w[window].graphcal_origin))
end

--- What `q` does in a model: it closes Neovim's hover, which has no focus, or else is the usual key.
---@return string
function M.close_hover_keys()
  local hover = vim.b.lsp_floating_preview
  if hover and vim.api.nvim_win_is_valid(hover) and vim.fn.reg_recording() == '' then
    return ("<Cmd>lua require('graphcal.float').close(%d)<CR>"):format(hover)
  end
  return 'q'
end

return M
