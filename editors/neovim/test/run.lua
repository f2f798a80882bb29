-- nvim --clean -l run.lua [SUITE...]

package.path = vim.fs.dirname(arg[0]) .. '/?.lua;' .. package.path
local all = { 'editing', 'server', 'tables', 'hints', 'trust', 'explain', 'seek', 'traffic', 'installing', 'helix' }
for _, suite in ipairs(#arg > 0 and arg or all) do
  require(suite)
end
require('harness').finish()
