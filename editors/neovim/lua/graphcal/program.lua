-- Where the server's program is, and how to get one. The checkout's build.lua reads this file before the plugin is
-- loaded, so it requires no other module.

local M = {}

local is_windows = vim.fn.has('win32') == 1

M.name = is_windows and 'graphcal-ls.exe' or 'graphcal-ls'

---@param checkout string
---@return string
function M.built_in(checkout)
  return vim.fs.joinpath(checkout, 'build', M.name)
end

--- The commands that build it, to be run in the checkout. They install nothing.
---@return string[][]
function M.cmake_steps()
  local jobs = tostring(vim.uv.available_parallelism())
  return {
    { 'cmake', '--preset', 'release', '-DGRAPHCAL_TESTS=OFF' },
    { 'cmake', '--build', 'build', '--parallel', jobs, '--target', 'graphcal-ls' },
  }
end

--- The release archive for this machine. Windows on Arm runs x86-64 programs.
---@return string
local function archive()
  if is_windows then
    return 'graphcal-ls-VERSION-x86_64-windows.zip'
  end
  local machine = vim.uv.os_uname().machine:gsub('^arm64$', 'aarch64')
  return ('graphcal-ls-VERSION-%s-%s.tar.gz'):format(machine, vim.fn.has('mac') == 1 and 'macos' or 'linux')
end

--- What a user without a compiler can do.
---@return string
function M.prebuilt_advice()
  local advice = 'Without a compiler, unpack %s and put its bin folder on the PATH (:help graphcal-prebuilt).'
  return advice:format(archive())
end

return M
