-- Drives a second Neovim by its keys, started with nothing but the line that the manual gives.

local M = { checkout = vim.fn.fnamemodify(debug.getinfo(1, 'S').source:sub(2), ':p:h:h:h:h') }

local scratch = vim.fn.tempname()
vim.fn.mkdir(scratch, 'p')

-- Neovim calls vim.deprecate a release before it starts to warn. Each call is written here, and fails the test.
local deprecations = scratch .. '/deprecations'
local record_deprecations = ([[
vim.deprecate = function(name)
  local file = assert(io.open(%q, 'a'))
  file:write(debug.traceback(name .. ' is deprecated', 2), '\n')
  file:close()
end]]):format(deprecations):gsub('\n', ' ')

--- What has been recorded since the last call, if anything.
function M.take_deprecations()
  local calls = vim.uv.fs_stat(deprecations) and table.concat(vim.fn.readfile(deprecations), '\n')
  os.remove(deprecations)
  return calls
end

local Editor = {}
Editor.__index = Editor

--- Opens `options.text`, or else a copy of examples/power_budget.gcl. `options.config` follows the documented
--- line, and `options.env` is added to the environment.
function M.open(options)
  options = options or {}
  local file = scratch .. '/power_budget.gcl'
  assert(vim.uv.fs_copyfile(M.checkout .. '/examples/power_budget.gcl', file))
  if options.text then
    vim.fn.writefile(vim.split(options.text, '\n'), file)
  end
  vim.fn.writefile({
    record_deprecations,
    options.installed and '' or ('vim.opt.runtimepath:append(%q)'):format(M.checkout .. '/editors/neovim'),
    'messages = {} vim.notify = function(text) table.insert(messages, text) end',
    options.config or '',
  }, scratch .. '/init.lua')
  local env = options.env or {}
  for _, kind in ipairs({ 'CONFIG', 'DATA', 'STATE', 'CACHE' }) do
    env['XDG_' .. kind .. '_HOME'] = env['XDG_' .. kind .. '_HOME'] or scratch .. '/' .. kind
  end
  local command = { vim.v.progpath, '--embed', '--headless', '-n', '-u', scratch .. '/init.lua', file }
  M.editor = setmetatable({ channel = vim.fn.jobstart(command, { rpc = true, env = env }) }, Editor)
  return M.editor
end

function Editor:lua(code, ...)
  return vim.rpcrequest(self.channel, 'nvim_exec_lua', code, { ... })
end

function Editor:type(keys)
  self:lua("vim.api.nvim_feedkeys(vim.keycode(...), 'tx', false)", keys)
end

--- Puts the cursor at the first place that has this text, plus `skip` bytes.
function Editor:go_to(text, skip)
  for row, line in ipairs(vim.split(self:text(), '\n')) do
    local column = line:find(text, 1, true)
    if column then
      return self:lua('vim.api.nvim_win_set_cursor(0, ...)', { row, column - 1 + (skip or 0) })
    end
  end
  error('the buffer has no ' .. text, 2)
end

function Editor:text()
  return table.concat(self:lua('return vim.api.nvim_buf_get_lines(0, 0, -1, true)'), '\n')
end

function Editor:from_cursor()
  return self:lua("return vim.fn.getline('.'):sub(vim.fn.col('.'))")
end

function Editor:messages()
  return table.concat(self:lua('return messages'), '\n')
end

function M.equal(got, wanted)
  if not vim.deep_equal(got, wanted) then
    error(('wanted %s, got %s'):format(vim.inspect(wanted), vim.inspect(got)), 2)
  end
end

function M.contains(text, part)
  if not text:find(part, 1, true) then
    error(('wanted %q in %q'):format(part, text), 2)
  end
end

--- Repeats the assertions until they hold, for a minute or for $GRAPHCAL_TEST_WAIT milliseconds.
function M.eventually(assertions)
  local ok, problem
  vim.wait(tonumber(vim.env.GRAPHCAL_TEST_WAIT) or 60000, function()
    ok, problem = pcall(assertions)
    return ok
  end, 20)
  if not ok then
    error(problem, 0)
  end
end

function M.replaced(text, old, new)
  return (text:gsub(vim.pesc(old), new))
end

--- Writes an executable shell script.
function M.write_script(path, text)
  vim.fn.mkdir(vim.fs.dirname(path), 'p')
  vim.fn.writefile({ '#!/bin/sh', text }, path)
  vim.fn.setfperm(path, 'rwx------')
end

--- A new folder, for a PATH that has only these programs.
function M.folder_with(programs)
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder, 'p')
  for _, program in ipairs(programs) do
    assert(vim.uv.fs_symlink(vim.fn.exepath(program), folder .. '/' .. vim.fs.basename(program)))
  end
  return folder
end

--- The first block of code in a page of the manual that has this text.
function M.documented(page, text)
  local markdown = table.concat(vim.fn.readfile(M.checkout .. '/docs/' .. page), '\n')
  for code in markdown:gmatch('```%a+\n(.-)```') do
    if code:find(text, 1, true) then
      return code
    end
  end
  error(('%s has no code with %q'):format(page, text), 2)
end

--- Like `open`, once the server has the buffer.
function M.open_served(options)
  local editor = M.open(options)
  M.eventually(function()
    assert(editor:lua('return vim.b.graphcal_status ~= nil'), 'the server has not read the buffer')
  end)
  return editor
end

local passed, failed = 0, 0

function M.test(name, body)
  local ok, problem = pcall(body)
  if M.editor then
    vim.fn.jobstop(M.editor.channel)
    M.editor = nil
  end
  local deprecated = M.take_deprecations()
  if ok and deprecated then
    ok, problem = false, deprecated
  end
  passed, failed = passed + (ok and 1 or 0), failed + (ok and 0 or 1)
  io.write(ok and 'ok      ' or 'FAILED  ', name, '\n', ok and '' or '        ' .. tostring(problem) .. '\n')
  io.flush()
end

function M.finish()
  io.write(('Neovim %s: %d passed, %d failed\n'):format(tostring(vim.version()), passed, failed))
  vim.cmd.cquit({ count = failed > 0 and 1 or 0 })
end

return M
