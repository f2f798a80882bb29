-- What the server's hints cannot do for themselves: have a colour, and know how wide the window is.

local M = {}

local namespace = vim.api.nvim_create_namespace('graphcal.failures')
local failed_assertion = 'A001'

--- No standard group has a red ground, so this one follows 'background' until the user defines it.
local function define_highlight()
  local dark, light = { bg = '#590008', ctermbg = 52 }, { bg = '#ffc0b9', ctermbg = 224 }
  local now = vim.api.nvim_get_hl(0, { name = 'GraphcalFailure' })
  if vim.tbl_isempty(now) or now.bg == 0x590008 or now.bg == 0xffc0b9 then
    vim.api.nvim_set_hl(0, 'GraphcalFailure', vim.o.background == 'dark' and dark or light)
  end
end

--- Tints the line of each assertion that fails.
---@param buffer integer
local function mark_failures(buffer)
  if not vim.api.nvim_buf_is_loaded(buffer) or vim.bo[buffer].filetype ~= 'graphcal' then
    return
  end
  vim.api.nvim_buf_clear_namespace(buffer, namespace, 0, -1)
  for _, diagnostic in ipairs(vim.diagnostic.get(buffer)) do
    if diagnostic.code == failed_assertion and diagnostic.lnum < vim.api.nvim_buf_line_count(buffer) then
      vim.api.nvim_buf_set_extmark(buffer, namespace, diagnostic.lnum, 0, { line_hl_group = 'GraphcalFailure' })
    end
  end
end

--- The columns for text in the narrowest window on a model; nil if there is none.
---@return integer?
local function narrowest_window()
  local narrowest
  for _, window in ipairs(vim.api.nvim_tabpage_list_wins(0)) do
    local floats = vim.api.nvim_win_get_config(window).relative ~= ''
    if not floats and vim.bo[vim.api.nvim_win_get_buf(window)].filetype == 'graphcal' then
      local info = vim.fn.getwininfo(window)[1]
      -- The first diagnostic opens the column for signs.
      local width = math.max(info.width - math.max(info.textoff, 2), 1)
      narrowest = math.min(narrowest or width, width)
    end
  end
  return narrowest
end

--- Lets the server keep a table's rows from wrapping, unless the user has set `windowWidth`.
local function report_width()
  local width = narrowest_window()
  if not width or vim.tbl_get(vim.lsp.config.graphcal, 'settings', 'graphcal', 'inlayHints', 'windowWidth') then
    return
  end
  for _, client in ipairs(vim.lsp.get_clients({ name = 'graphcal' })) do
    if vim.tbl_get(client.settings, 'graphcal', 'inlayHints', 'windowWidth') ~= width then
      local change = { graphcal = { inlayHints = { windowWidth = width } } }
      client.settings = vim.tbl_deep_extend('force', client.settings, change)
      client:notify('workspace/didChangeConfiguration', { settings = client.settings })
    end
  end
end

function M.setup()
  local group = vim.api.nvim_create_augroup('graphcal.hints', {})
  local on = vim.api.nvim_create_autocmd
  on('DiagnosticChanged', {
    group = group,
    callback = function(event)
      mark_failures(event.buf)
    end,
  })
  on('ColorScheme', { group = group, callback = define_highlight })
  on('OptionSet', { group = group, pattern = 'background', callback = define_highlight })
  on({ 'WinResized', 'BufWinEnter', 'TabEnter' }, { group = group, callback = report_width })
  define_highlight()
  report_width()
end

return M
