-- Colours for the server's semantic tokens that agree with highlights.scm, so that nothing flickers while typing.

local M = {}

local links = {
  ['@lsp.type.parameter.graphcal'] = '@property',
  ['@lsp.type.event.graphcal'] = '@property',
  ['@lsp.type.variable.graphcal'] = '@variable.parameter',
  ['@lsp.typemod.variable.static.graphcal'] = '@property',
  ['@lsp.typemod.variable.defaultLibrary.graphcal'] = '@constant.builtin',
  ['@lsp.type.macro.graphcal'] = '@string.special',
  ['@lsp.type.method.graphcal'] = '@constructor',
  ['@lsp.type.property.graphcal'] = '@variable.member',
  GraphcalGridLabel = 'Title',
}

function M.define()
  for group, link in pairs(links) do
    vim.api.nvim_set_hl(0, group, { link = link, default = true })
  end
end

return M
