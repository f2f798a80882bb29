-- Compiles the checkout's tree-sitter parser on first use, and again whenever its source changes.

local graphcal = require('graphcal')

local M = {}

--- 'unavailable' means that the machine has no C compiler, which is no reason for a message at every start.
---@type 'unloaded'|'compiling'|'loaded'|'failed'|'unavailable'
M.state = 'unloaded'
--- Why the state is 'failed' or 'unavailable'.
---@type string?
M.failure = nil

local is_windows = vim.fn.has('win32') == 1
local grammar = graphcal.checkout .. '/parser/tree-sitter-graphcal'
local source_folder = grammar .. '/src'
local sources = { source_folder .. '/parser.c', source_folder .. '/scanner.c' }

---@param reason string
local function fail(reason)
  M.state, M.failure = 'failed', reason
  graphcal.notify('there are no folds or text objects, because ' .. reason, vim.log.levels.WARN)
  -- A server is told only at its start that it has to colour everything.
  if #vim.lsp.get_clients({ name = 'graphcal' }) > 0 then
    vim.schedule(require('graphcal.server').restart)
  end
end

--- Named after the sources' content. Nil if they cannot be read.
---@return string?
local function library_path()
  local content = ''
  for _, source in ipairs(sources) do
    local file = io.open(source, 'rb')
    if not file then
      return nil
    end
    content = content .. file:read('*a')
    file:close()
  end
  local hash = vim.fn.sha256(content):sub(1, 16)
  return ('%s/graphcal/parser-%s.%s'):format(vim.fn.stdpath('cache'), hash, is_windows and 'dll' or 'so')
end

--- Folds start open, and a fold method that the user chose stays.
---@param window integer
local function enable_folds(window)
  local options = vim.wo[window][0]
  if options.foldmethod == 'manual' then
    options.foldlevel = 99
    options.foldexpr = 'v:lua.vim.treesitter.foldexpr()'
    options.foldmethod = 'expr'
  end
end

---@param buffer integer
local function start(buffer)
  vim.treesitter.start(buffer, 'graphcal')
  vim.tbl_map(enable_folds, vim.fn.win_findbuf(buffer))
end

--- The plugin's queries/graphcal is a symbolic link, which Git on Windows checks out as a plain file.
local function find_queries()
  if vim.fn.isdirectory(graphcal.checkout .. '/editors/neovim/queries/graphcal') == 1 then
    return
  end
  for file in vim.fs.dir(grammar .. '/queries') do
    local lines = vim.fn.readfile(grammar .. '/queries/' .. file)
    for _, users_file in ipairs(vim.api.nvim_get_runtime_file('queries/graphcal/' .. file, true)) do
      vim.list_extend(lines, vim.fn.readfile(users_file))
    end
    vim.treesitter.query.set('graphcal', vim.fn.fnamemodify(file, ':r'), table.concat(lines, '\n'))
  end
end

---@param library string
local function load(library)
  local ok, added, reason = pcall(vim.treesitter.language.add, 'graphcal', { path = library })
  if not (ok and added) then
    os.remove(library)
    return fail(('%s could not be loaded: %s'):format(library, reason or added))
  end
  find_queries()
  M.state = 'loaded'
  vim.tbl_map(start, graphcal.buffers())
end

--- Without Xcode's tools, the compilers in macOS's /usr/bin only open a dialog that offers to install them.
---@param name string
---@return boolean
local function is_installed(name)
  local path = vim.fn.exepath(name)
  if vim.fn.has('mac') == 1 and vim.startswith(path, '/usr/bin/') then
    return vim.system({ '/usr/bin/xcode-select', '--print-path' }):wait().code == 0
  end
  return path ~= ''
end

--- The command in $CC, or else the first of the usual ones that is installed. Each takes GCC's options.
---@return string[]?
local function find_compiler()
  local chosen = vim.env.CC
  -- A path may have spaces in it.
  if chosen and is_installed(chosen) then
    return { chosen }
  end
  for _, candidate in ipairs(chosen and { chosen } or { 'cc', 'gcc', 'clang', 'zig cc' }) do
    local command = vim.split(candidate, ' ', { trimempty = true })
    if is_installed(command[1] or '') then
      return command
    end
  end
  return nil
end

---@param library string
local function compile(library)
  local command = find_compiler()
  if not command and vim.env.CC then
    return fail(('the C compiler `%s` was not found. Correct $CC.'):format(vim.env.CC))
  elseif not command then
    M.state, M.failure = 'unavailable', 'no C compiler was found (:help graphcal-parser).'
    return
  end
  M.state = 'compiling'
  vim.fn.mkdir(vim.fs.dirname(library), 'p')
  -- Another Neovim may be compiling too, and must never load half a file.
  local partial = library:gsub('%.%a+$', '-' .. vim.uv.os_getpid() .. '%0')
  -- Clang for Windows rejects -fPIC.
  vim.list_extend(command, is_windows and { '-shared' } or { '-shared', '-fPIC' })
  vim.list_extend(command, { '-O1', '-I', source_folder, '-o', partial, unpack(sources) })
  vim.system(command, { text = true }, vim.schedule_wrap(function(result)
    -- Windows refuses to replace a library that the other Neovim has loaded by now.
    if result.code == 0 and (vim.uv.fs_rename(partial, library) or vim.uv.fs_stat(library)) then
      load(library)
    else
      fail('the parser did not compile: ' .. result.stdout .. result.stderr)
    end
    os.remove(partial)
  end))
end

--- Whether tree-sitter highlights the buffers, or is about to.
---@return boolean
function M.is_expected()
  if M.state ~= 'unloaded' then
    return M.failure == nil
  end
  local library = library_path()
  return library ~= nil and (vim.uv.fs_stat(library) or find_compiler()) ~= nil
end

--- Highlights and folds a buffer, now or as soon as the parser is compiled.
---@param buffer integer
function M.attach(buffer)
  if M.state == 'loaded' then
    start(buffer)
  elseif M.state == 'unloaded' then
    local library = library_path()
    if not library then
      fail(source_folder .. ' was not found. Load the plugin from inside its checkout.')
    elseif vim.uv.fs_stat(library) then
      load(library)
    else
      compile(library)
    end
  end
end

return M
