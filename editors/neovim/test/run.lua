-- nvim --clean -l run.lua [SUITE...]
--
-- The suites `helix` and `emacs` run those editors in Neovim's terminal, and only when they are named.

package.path = vim.fs.dirname(arg[0]) .. '/?.lua;' .. package.path
local all = { 'editing', 'server', 'tables', 'hints', 'trust', 'explain', 'seek', 'traffic', 'installing', 'building' }
for _, suite in ipairs(#arg > 0 and arg or all) do
  require(suite)
end
require('harness').finish()
