-- Compiles the checkout's tree-sitter parser on first use, and again whenever its source changes.

local graphcal = require('graphcal')

local M = {}

---@type 'unloaded'|'compiling'|'loaded'|'failed'
M.state = 'unloaded'
--- Why the state is 'failed'.
---@type string?
M.failure = nil

local source_folder = graphcal.checkout .. '/parser/tree-sitter-graphcal/src'
local sources = { source_folder .. '/parser.c', source_folder .. '/scanner.c' }

---@param reason string
local function fail(reason)
  M.state, M.failure = 'failed', reason
  graphcal.notify('there is no highlighting, because ' .. reason, vim.log.levels.WARN)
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
  return ('%s/graphcal/parser-%s.so'):format(vim.fn.stdpath('cache'), vim.fn.sha256(content):sub(1, 16))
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

---@param library string
local function load(library)
  local ok, added, reason = pcall(vim.treesitter.language.add, 'graphcal', { path = library })
  if not (ok and added) then
    os.remove(library)
    return fail(('%s could not be loaded: %s'):format(library, reason or added))
  end
  M.state = 'loaded'
  vim.tbl_map(start, graphcal.buffers())
end

---@param library string
local function compile(library)
  local command = vim.split(vim.env.CC or 'cc', ' ', { trimempty = true })
  if vim.fn.executable(command[1] or '') == 0 then
    return fail(('the C compiler `%s` was not found. Install one, or set $CC.'):format(command[1]))
  end
  M.state = 'compiling'
  vim.fn.mkdir(vim.fs.dirname(library), 'p')
  -- Another Neovim may be compiling too, and must never load half a file.
  local partial = ('%s.%d'):format(library, vim.uv.os_getpid())
  vim.list_extend(command, { '-shared', '-fPIC', '-O1', '-I', source_folder, '-o', partial, unpack(sources) })
  vim.system(command, { text = true }, vim.schedule_wrap(function(result)
    if result.code == 0 and os.rename(partial, library) then
      load(library)
    else
      fail('the parser did not compile: ' .. result.stderr)
    end
  end))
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
