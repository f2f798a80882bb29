local server = require('graphcal.server')
local trust = require('graphcal.trust')

---@type vim.lsp.Config
return {
  cmd = { server.default_program(), 'lsp' },
  filetypes = { 'graphcal' },
  root_markers = { 'graphcal.toml' },
  root_dir = trust.choose_root,
  settings = { graphcal = { edition = 'auto' } },
  capabilities = {
    -- Off by default on Linux. Only a package or a trusted folder is a root, so no more than that is watched.
    workspace = { didChangeWatchedFiles = { dynamicRegistration = true } },
    experimental = { graphcalStatus = true, graphcalSeek = true },
  },
  commands = {
    ['graphcal.seek'] = function(command)
      require('graphcal.seek').run_action(command)
    end,
  },
  handlers = {
    ['graphcal/status'] = require('graphcal.status').receive,
    ['window/showMessage'] = require('graphcal.server').show_message,
  },
  before_init = function(params, config)
    -- Trust comes before the settings, which other plugins fill from files in the project.
    local trusted = { workspaceTrusted = trust.is_trusted(config.root_dir) }
    params.initializationOptions = vim.tbl_extend('keep', config.init_options or {}, trusted, config.settings.graphcal)
    -- Without the parser, the server colours keywords, comments and numbers too.
    local tokens = vim.tbl_get(params.capabilities, 'textDocument', 'semanticTokens')
    if tokens and not require('graphcal.parser').is_expected() then
      tokens.augmentsSyntaxTokens = false
    end
  end,
  on_exit = server.report_exit,
}
