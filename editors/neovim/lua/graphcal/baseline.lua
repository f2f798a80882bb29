-- :GraphcalBaseline and :GraphcalChanges. The server keeps the baseline.

local graphcal = require('graphcal')
local server = require('graphcal.server')

local M = {}

---@param params { clear: boolean }
function M.set(params)
  local client = server.client_for('Baseline')
  if client then
    server.ask_later(client, 'graphcal/setBaseline', params, vim.api.nvim_get_current_buf(), function()
      local state = params.clear and 'cleared.' or 'set; :GraphcalChanges compares with it.'
      graphcal.notify('the baseline is ' .. state, vim.log.levels.INFO)
    end)
  end
end

function M.show_changes()
  local client = server.client_for('Changes')
  if client then
    ---@param changes { text: string }
    server.ask_later(client, 'graphcal/changes', {}, vim.api.nvim_get_current_buf(), function(changes)
      local lines = vim.split(changes.text, '\n', { trimempty = true })
      require('graphcal.float').show(lines, { title = 'Since the baseline' })
    end)
  end
end

return M
