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
    if not client or client.name ~= 'graphcal' then
      return
    end
    require('graphcal.hints').setup()
    if vim.g.graphcal_inlay_hints ~= false then
      vim.lsp.inlay_hint.enable(true, { bufnr = event.buf })
    end
    -- Without this, CTRL-X CTRL-O expands no snippet. The first call's options stay, so a user's own goes first.
    vim.schedule(function()
      if vim.lsp.buf_is_attached(event.buf, client.id) and vim.lsp.get_client_by_id(client.id) then
        vim.lsp.completion.enable(true, client.id, event.buf)
      end
    end)
  end,
})

-- A lone file has no root for Neovim to watch.
vim.api.nvim_create_autocmd('BufWritePost', {
  group = 'graphcal',
  pattern = 'graphcal-ls.toml',
  callback = function(event)
    local change = { uri = vim.uri_from_bufnr(event.buf), type = vim.lsp.protocol.FileChangeType.Changed }
    for _, client in ipairs(vim.lsp.get_clients({ name = 'graphcal' })) do
      client:notify('workspace/didChangeWatchedFiles', { changes = { change } })
    end
  end,
})

for name, direction in pairs({ next = 1, previous = -1 }) do
  vim.keymap.set({ 'n', 'o', 'x', 'i' }, ('<Plug>(graphcal-%s-cell)'):format(name), function()
    require('graphcal.cells').move(direction * (vim.fn.mode() == 'i' and 1 or vim.v.count1))
  end)
end

---@param choices fun(): string[]
---@return fun(typed: string): string[]
local function among(choices)
  return function(typed)
    return vim.tbl_filter(function(choice)
      return vim.startswith(choice, typed)
    end, choices())
  end
end

local command = vim.api.nvim_create_user_command

command('GraphcalAlign', function(given)
  require('graphcal.tables').align(given.line1, given.line2)
end, { desc = 'Align the table at the cursor, or those in a range', range = true, bar = true })

command('GraphcalBaseline', function(given)
  require('graphcal.baseline').set({ clear = given.bang })
end, { desc = "Remember the model's values for :GraphcalChanges; with !, forget them", bang = true, bar = true })

command('GraphcalBuild', function()
  require('graphcal.build').start()
end, { desc = "Build the Graphcal language server in the plugin's checkout" })

command('GraphcalCancel', function()
  require('graphcal.server').cancel()
end, { desc = 'Stop a long seek or comparison', bar = true })

command('GraphcalChanges', function()
  require('graphcal.baseline').show_changes()
end, { desc = 'List what has changed since :GraphcalBaseline', bar = true })

command('GraphcalCopy', function(given)
  require('graphcal.tables').copy(given.args == '' and 'tsv' or given.args)
end, {
  desc = 'Copy the value at the cursor for a spreadsheet',
  nargs = '?',
  bar = true,
  complete = among(function()
    return { 'csv', 'tsv' }
  end),
})

command('GraphcalDigits', function(given)
  require('graphcal.settings').set_digits(given.args)
end, { desc = 'Choose how many significant digits Graphcal values show', nargs = 1 })

command('GraphcalEdition', function(given)
  if given.args == '' then
    require('graphcal.status').explain()
  else
    require('graphcal.settings').set_edition(given.args)
  end
end, {
  desc = 'Choose the edition that Graphcal files are read as, or say why it was chosen',
  nargs = '?',
  complete = among(function()
    return require('graphcal.settings').editions
  end),
})

command('GraphcalExplain', function(given)
  require('graphcal.explain').run(given.args)
end, {
  desc = 'Explain a value, a cell or an assertion, and rank its drivers',
  nargs = '?',
  complete = function(typed)
    return require('graphcal.grid').names(typed)
  end,
})

-- What the code lens on a failing assertion runs.
vim.lsp.commands['graphcal.explain'] = function(lens)
  require('graphcal.explain').run(lens.arguments[1].name)
end

command('GraphcalGrid', function(given)
  require('graphcal.grid').open(given.args)
end, {
  desc = 'Show a value, or a whole multi-declaration, in a floating grid',
  nargs = '?',
  complete = function(typed)
    return require('graphcal.grid').names(typed)
  end,
})

command('GraphcalHints', function(given)
  require('graphcal.settings').toggle_hints(given.args)
end, {
  desc = 'Turn the inlay hints, or one kind of them, off or on',
  nargs = '?',
  complete = among(function()
    return require('graphcal.settings').hints
  end),
})

command('GraphcalPaste', function(given)
  if given.range > 0 then
    require('graphcal.tables').convert(given.line1, given.line2, given.args)
  else
    require('graphcal.tables').paste(given.args, given.bang)
  end
end, {
  desc = "Update the table at the cursor from a spreadsheet's cells, or make a new one",
  nargs = '?',
  range = true,
  bang = true,
})

command('GraphcalRestart', function()
  require('graphcal.server').restart()
end, { desc = 'Restart the Graphcal language server' })

command('GraphcalSeek', function(given)
  require('graphcal.seek').run(given.args)
end, {
  desc = 'Find the input at which a value meets a target, or an assertion holds',
  nargs = '?',
  complete = function(typed)
    return require('graphcal.grid').names(typed)
  end,
})

command('GraphcalSlice', function(given)
  require('graphcal.slice').run(given.args, given.bang)
end, { desc = "Slice the model's tables; with !, put stored values into the buffer", nargs = '+', bang = true })

command('GraphcalTrust', function(given)
  require('graphcal.trust').change(given.bang and 'remove' or 'allow')
end, { desc = "Let the plugins of this file's package or folder run; with !, no longer", bang = true })
