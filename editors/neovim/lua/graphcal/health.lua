local parser = require('graphcal.parser')
local server = require('graphcal.server')

local M = {}

local function check_server()
  vim.health.start('Server')
  local program = server.program()
  if not server.is_available() then
    return vim.health.error(server.missing_message())
  elseif program then
    local result = vim.system({ program, '--version' }, { text = true }):wait(5000)
    if result.code ~= 0 then
      return vim.health.error(('%s does not run: %s'):format(program, result.stderr))
    end
    vim.health.ok(('%s (%s)'):format(vim.trim(result.stdout), vim.fn.exepath(program)))
  end
  vim.health.info('edition: ' .. tostring(vim.tbl_get(vim.lsp.config.graphcal, 'settings', 'graphcal', 'edition')))
  for _, client in ipairs(vim.lsp.get_clients({ name = 'graphcal' })) do
    vim.health.info('running for ' .. (client.root_dir or 'files outside a package'))
  end
end

local function check_parser()
  vim.health.start('Tree-sitter')
  if parser.state == 'unloaded' then
    parser.attach(0)
  end
  vim.wait(60000, function()
    return parser.state ~= 'compiling'
  end)
  if parser.state == 'unavailable' then
    return vim.health.warn('there are no folds or text objects, because ' .. parser.failure)
  elseif parser.state ~= 'loaded' then
    return vim.health.error(parser.failure or 'the parser is still compiling')
  end
  vim.health.ok('the parser is loaded')
  for _, name in ipairs({ 'highlights', 'folds', 'indents', 'locals', 'textobjects' }) do
    local ok, query = pcall(vim.treesitter.query.get, 'graphcal', name)
    if ok and query then
      vim.health.ok(name .. '.scm')
    else
      vim.health.error(('%s.scm: %s'):format(name, query or 'not found'))
    end
  end
end

function M.check()
  check_server()
  check_parser()
end

return M
