-- nvim --clean -l run.lua [SUITE...]

package.path = vim.fs.dirname(arg[0]) .. '/?.lua;' .. package.path
for _, suite in ipairs(#arg > 0 and arg or { 'editing', 'server', 'tables', 'hints', 'installing', 'helix' }) do
  require(suite)
end
require('harness').finish()
