local M = {}

-- The plugin may have been installed as a symbolic link into the checkout.
local this_file = assert(vim.uv.fs_realpath(debug.getinfo(1, 'S').source:sub(2)))

--- The checkout that holds this plugin, the grammar and the server's build.
---@type string
M.checkout = vim.fs.normalize(vim.fn.fnamemodify(this_file, ':h:h:h:h:h'), { expand_env = false })

---@param message string
---@param level integer One of `vim.log.levels`.
function M.notify(message, level)
  vim.schedule(function()
    vim.notify('graphcal: ' .. message, level)
  end)
end

---@return integer[]
function M.buffers()
  return vim.tbl_filter(function(buffer)
    return vim.api.nvim_buf_is_loaded(buffer) and vim.bo[buffer].filetype == 'graphcal'
  end, vim.api.nvim_list_bufs())
end

return M
