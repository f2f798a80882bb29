-- Lets a plugin manager take the whole repository: Neovim's plugin is the folder editors/neovim.

local checkout = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h')
local plugin = vim.fs.normalize(checkout .. '/editors/neovim')

-- Neovim would take each file in the checkout's parser/ for a tree-sitter parser. On Windows, its entry may have
-- either kind of slash.
for _, folder in ipairs(vim.opt.runtimepath:get()) do
  if vim.fs.normalize(folder) == vim.fs.normalize(checkout) then
    vim.opt.runtimepath:remove(folder)
  end
end
vim.opt.runtimepath:append(plugin)
dofile(plugin .. '/plugin/graphcal.lua')
