-- Plugins run only in a folder that Neovim's own trust database allows.

local graphcal = require('graphcal')

local M = {}

--- `vim.secure.read` would ask the user, whenever a file is opened. So this reads what it has recorded.
---@param folder string?
---@return boolean
function M.is_trusted(folder)
  local real = folder and vim.uv.fs_realpath(folder)
  local database = vim.fn.stdpath('state') .. '/trust'
  if not real or vim.fn.filereadable(database) == 0 then
    return false
  end
  return vim.iter(vim.fn.readfile(database)):any(function(line)
    local hash, path = line:match('^(%S+) (.+)$')
    return path == real and hash ~= '!'
  end)
end

--- That of the buffer's package, or else of its file.
---@param buffer integer
---@return string?
local function folder_of(buffer)
  local file = vim.api.nvim_buf_get_name(buffer)
  return file ~= '' and (vim.fs.root(buffer, 'graphcal.toml') or vim.fs.dirname(file)) or nil
end

--- Lone files share a server, which is never trusted. As its root, a trusted folder gets one of its own.
---@param buffer integer
---@param start fun(root: string?) Without a root, it looks for the markers.
function M.choose_root(buffer, start)
  local folder = folder_of(buffer)
  start(M.is_trusted(folder) and folder or nil)
end

---@param action 'allow'|'remove'
function M.change(action)
  local folder = vim.bo.filetype == 'graphcal' and folder_of(0)
  if not folder or vim.fn.isdirectory(folder) == 0 then
    return graphcal.notify(':GraphcalTrust needs a Graphcal file in a folder.', vim.log.levels.ERROR)
  end
  vim.fn.mkdir(vim.fn.stdpath('state'), 'p')
  -- Neovim allows only what has a buffer.
  local done, reason = vim.secure.trust({ action = action, bufnr = vim.fn.bufadd(folder) })
  if not done then
    return graphcal.notify(reason, vim.log.levels.ERROR)
  end
  require('graphcal.server').restart()
  local outcome = action == 'allow' and 'may run' or 'no longer run'
  graphcal.notify(('the plugins of %s %s.'):format(folder, outcome), vim.log.levels.INFO)
end

return M
