-- lazy.nvim runs this in a coroutine after it installs or updates the plugin. It builds the language server.

local checkout = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h')
local program = dofile(checkout .. '/editors/neovim/lua/graphcal/program.lua')
if vim.fn.executable(program.name) == 1 and vim.fn.executable(program.built_in(checkout)) == 0 then
  return
end

---@param cause string
local function fail(cause)
  local summary = 'The server was not built. :GraphcalBuild tries again, and on Debian installs what is missing.'
  error(table.concat({ vim.trim(cause), summary, program.prebuilt_advice() }, '\n'), 0)
end

--- Runs a command, and yields its progress for lazy.nvim to show.
---@param command string[]
local function run(command)
  local result, progress, output = nil, nil, {}
  -- Ninja prints the compiler's messages on standard output, and CMake its own on standard error.
  local function note(_, text)
    output[#output + 1] = text
    progress = text and text:match('([^\r\n]+)%s*$')
  end
  vim.system(command, { cwd = checkout, stdout = note, stderr = note }, function(done)
    result = done
  end)
  while not result do
    local line = progress
    progress = nil
    coroutine.yield(line)
    -- lazy.nvim resumes a plain yield at once, which would take a core from the compiler.
    if package.loaded['lazy.async'] then
      require('lazy.async').sleep(200)
    end
  end
  if result.code ~= 0 or result.signal ~= 0 then
    local messages = vim.tbl_filter(function(line)
      return not line:find('^%[%d+/%d+%] ')
    end, vim.split(table.concat(output), '\r?\n'))
    fail(table.concat(messages, '\n'))
  end
end

if vim.fn.executable('cmake') == 0 then
  fail('CMake was not found.')
end
-- Not scripts/build, since installing a plugin should install no system packages.
for _, command in ipairs(program.cmake_steps()) do
  run(command)
end
