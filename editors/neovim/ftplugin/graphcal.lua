if vim.b.did_ftplugin then
  return
end
vim.b.did_ftplugin = true

vim.bo.commentstring = '// %s'
vim.bo.comments = '://'
vim.bo.expandtab = true
vim.bo.shiftwidth = 4
vim.bo.softtabstop = 4
local undo = {
  'setlocal commentstring< comments< expandtab< shiftwidth< softtabstop< foldmethod< foldexpr< foldlevel<',
  'call v:lua.vim.treesitter.stop()',
}

-- The hints are the model's results, too important for the faint colour that Neovim falls back on.
if vim.api.nvim_get_hl(0, { name = 'LspInlayHint' }).link == 'NonText' then
  vim.opt_local.winhighlight:append('LspInlayHint:Comment')
  undo[#undo + 1] = 'setlocal winhighlight-=LspInlayHint:Comment'
end

local statusline = require('graphcal.status').default_line()
if statusline then
  vim.opt_local.statusline = statusline
  undo[#undo + 1] = 'setlocal statusline<'
end

require('graphcal.highlights').define()
require('graphcal.parser').attach(vim.api.nvim_get_current_buf())
if vim.g.graphcal_server ~= false then
  require('graphcal.server').report_if_missing()
end

---@param modes string[]
---@param keys string
---@param action function|string
---@param options vim.keymap.set.Opts
local function map(modes, keys, action, options)
  vim.keymap.set(modes, keys, action, vim.tbl_extend('error', options, { buffer = true }))
  for _, mode in ipairs(modes) do
    undo[#undo + 1] = ("silent! execute '%sunmap <buffer> %s'"):format(mode, keys)
  end
end

if vim.g.graphcal_mappings ~= false and not vim.g.no_plugin_maps then
  local objects = require('graphcal.objects')
  for keys, capture in pairs({ ic = 'cell.inner', ar = 'row.outer', aS = 'slot.outer' }) do
    map({ 'o', 'x' }, keys, function()
      return objects.keys(capture)
    end, { expr = true, desc = 'Graphcal ' .. capture })
  end
  if vim.fn.maparg('q', 'n') == '' then
    map({ 'n' }, 'q', require('graphcal.float').close_hover_keys, { expr = true, desc = 'Close the hover, or record' })
  end
  map({ 'n', 'o', 'x' }, ']<Bar>', '<Plug>(graphcal-next-cell)', { desc = 'Next table cell' })
  map({ 'n', 'o', 'x' }, '[<Bar>', '<Plug>(graphcal-previous-cell)', { desc = 'Previous table cell' })
end

vim.b.undo_ftplugin = table.concat(undo, ' | ')
