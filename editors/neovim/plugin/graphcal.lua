if vim.g.loaded_graphcal then
  return
end
vim.g.loaded_graphcal = true

if vim.fn.has('nvim-0.11') == 0 then
  vim.notify('graphcal: this plugin needs Neovim 0.11 or later', vim.log.levels.WARN)
  return
end

vim.filetype.add({ extension = { gcl = 'graphcal' } })

if vim.g.graphcal_server ~= false then
  vim.lsp.enable('graphcal')
end

-- An autocommand, so that a user's own `on_attach` does not replace it.
vim.api.nvim_create_autocmd('LspAttach', {
  group = vim.api.nvim_create_augroup('graphcal', {}),
  callback = function(event)
    local client = vim.lsp.get_client_by_id(event.data.client_id)
    if client and client.name == 'graphcal' and vim.g.graphcal_inlay_hints ~= false then
      vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
    end
  end,
})

vim.api.nvim_create_user_command('GraphcalRestart', function()
  require('graphcal.server').restart()
end, { desc = 'Restart the Graphcal language server' })

vim.api.nvim_create_user_command('GraphcalSlice', function(command)
  require('graphcal.slice').run(command.args, command.bang)
end, { desc = "Slice the model's tables; with !, put stored values into the buffer", nargs = '+', bang = true })

vim.api.nvim_create_user_command('GraphcalEdition', function(command)
  if command.args == '' then
    require('graphcal.status').explain()
  else
    require('graphcal.server').set_edition(command.args)
  end
end, {
  desc = 'Choose the edition that Graphcal files are read as, or say why it was chosen',
  nargs = '?',
  complete = function(typed)
    return vim.tbl_filter(function(edition)
      return vim.startswith(edition, typed)
    end, require('graphcal.server').editions)
  end,
})
