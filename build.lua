-- lazy.nvim runs this in a coroutine after it installs or updates the plugin. It builds the language server.

local checkout = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h')
if vim.fn.executable('graphcal-ls') == 1 and vim.fn.executable(checkout .. '/build/graphcal-ls') == 0 then
  return
end

-- Not scripts/build, since installing a plugin should install no system packages.
local jobs = tostring(vim.uv.available_parallelism())
for _, command in ipairs({
  { 'cmake', '--preset', 'release', '-DGRAPHCAL_TESTS=OFF' },
  { 'cmake', '--build', 'build', '--parallel', jobs, '--target', 'graphcal-ls' },
}) do
  local result, progress = nil, nil
  local function note(_, text)
    progress = text and text:match('([^\n]+)\n?$')
  end
  local started = pcall(vim.system, command, { cwd = checkout, stdout = note }, function(done)
    result = done
  end)
  while started and not result do
    local line = progress
    progress = nil
    coroutine.yield(line)
    -- lazy.nvim resumes a plain yield at once, which would take a core from the compiler.
    if package.loaded['lazy.async'] then
      require('lazy.async').sleep(200)
    end
  end
  if not started or result.code ~= 0 then
    local cause = started and result.stderr or 'CMake was not found.\n'
    error(cause .. 'The server was not built. :GraphcalBuild installs what is missing, and builds it.', 0)
  end
end
