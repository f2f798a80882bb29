-- :GraphcalBuild builds the server in a terminal, which shows the compiler's messages and can ask for a password.

local graphcal = require('graphcal')
local program = require('graphcal.program')
local server = require('graphcal.server')

local M = {}

local is_windows = vim.fn.has('win32') == 1

--- The script also installs missing libraries, but it needs bash, and on Windows that may be the one of WSL.
---@return string[][]
local function steps()
  if not is_windows and vim.fn.executable('bash') == 1 then
    return { { graphcal.checkout .. '/scripts/build' } }
  end
  return program.cmake_steps()
end

---@param cause string
local function fail(cause)
  graphcal.notify(('the server was not built: %s\n%s'):format(cause, program.prebuilt_advice()), vim.log.levels.ERROR)
end

--- Runs the commands one after another, each in a terminal that stays open only if it fails.
---@param commands string[][]
local function run(commands)
  local command = commands[1]
  if not command then
    server.restart()
    return graphcal.notify('the server is built.', vim.log.levels.INFO)
  elseif vim.fn.executable(command[1]) == 0 then
    return fail(('`%s` was not found.'):format(command[1]))
  end
  vim.cmd('botright new')
  local terminal = vim.api.nvim_get_current_buf()
  vim.fn.jobstart(command, {
    term = true,
    cwd = graphcal.checkout,
    on_exit = vim.schedule_wrap(function(_, code)
      -- In Terminal mode, the next key would close the window and lose the messages.
      if vim.api.nvim_get_current_buf() == terminal then
        vim.cmd.stopinsert()
      end
      if not vim.api.nvim_buf_is_valid(terminal) then
        return fail('its terminal was closed.')
      elseif code ~= 0 then
        return fail('the terminal shows why.')
      end
      vim.api.nvim_buf_delete(terminal, { force = true })
      run(vim.list_slice(commands, 2))
    end),
  })
  vim.cmd.startinsert()
end

function M.start()
  -- Windows does not let the linker replace a program that is running.
  if is_windows then
    server.stop()
  end
  run(steps())
end

return M
