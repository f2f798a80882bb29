-- Lets a plugin manager take the whole repository: Neovim's plugin is the folder editors/neovim.

local checkout = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
local plugin = checkout .. '/editors/neovim'

-- Neovim would take each file in the checkout's parser/ for a tree-sitter parser.
vim.opt.runtimepath:remove(checkout)
vim.opt.runtimepath:append(plugin)
dofile(plugin .. '/plugin/graphcal.lua')
