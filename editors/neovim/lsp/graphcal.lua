local server = require('graphcal.server')

---@type vim.lsp.Config
return {
  cmd = { server.default_program(), 'lsp' },
  filetypes = { 'graphcal' },
  root_markers = { 'graphcal.toml' },
  settings = { graphcal = { edition = 'auto' } },
  capabilities = {
    -- Off by default on Linux. Only a package has a root, so no more than a package is watched.
    workspace = { didChangeWatchedFiles = { dynamicRegistration = true } },
    experimental = { graphcalStatus = true },
  },
  handlers = {
    ['graphcal/status'] = require('graphcal.status').receive,
    ['window/showMessage'] = require('graphcal.server').show_message,
  },
  before_init = function(params, config)
    params.initializationOptions = vim.tbl_extend('keep', config.init_options or {}, config.settings.graphcal)
  end,
  on_exit = server.report_exit,
}
