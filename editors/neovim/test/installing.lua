-- The ways in which the manual says that the plugin can be added.

local t = require('harness')

local function check_everything_works(editor)
  t.eventually(function()
    t.equal(editor:lua('return vim.treesitter.highlighter.active[vim.fn.bufnr()] ~= nil'), true)
    assert(editor:lua('return #vim.lsp.inlay_hint.get({ bufnr = 0 })') > 0, 'there are no hints')
  end)
  t.equal(editor:lua('return #vim.lsp.get_clients()'), 1)
  editor:go_to('4.5 W')
  editor:type(']|')
  t.equal(editor:from_cursor():sub(1, 2), '2,')
  editor:lua('vim.cmd.help("graphcal-keys")')
  t.contains(editor:from_cursor(), 'graphcal-keys')
  t.equal(editor:messages(), '')
end

for what, folder in pairs({ ['the repository'] = '', ["the plugin's folder"] = '/editors/neovim' }) do
  t.test(what .. ' works as a native package', function()
    local data = vim.fn.tempname()
    vim.fn.mkdir(data .. '/nvim/site/pack/local/start', 'p')
    assert(vim.uv.fs_symlink(t.checkout .. folder, data .. '/nvim/site/pack/local/start/graphcal'))
    check_everything_works(t.open({ installed = true, env = { XDG_DATA_HOME = data } }))
  end)
end

t.test("the repository works on the runtime path, where its parser/ is not taken for Neovim's", function()
  local editor = t.open({ installed = true, config = ('vim.opt.runtimepath:prepend(%q)'):format(t.checkout) })
  check_everything_works(editor)
  t.equal(editor:lua("return vim.api.nvim_get_runtime_file('parser/*.cpp', true)"), {})
end)

-- No registry has lazy.nvim, so these run only where $LAZY_NVIM names a clone of it.
for _, options in ipairs(vim.env.LAZY_NVIM and { '', "ft = 'graphcal'" } or {}) do
  t.test(('lazy.nvim loads the repository with { %s }'):format(options), function()
    local config = ("vim.opt.runtimepath:prepend(%q) require('lazy').setup({ { dir = %q, %s } })"):format(
      vim.env.LAZY_NVIM,
      t.checkout,
      options
    )
    check_everything_works(t.open({ installed = true, config = config }))
  end)
end

t.test("lazy.nvim's build step runs CMake only where there is no server, and says why it fails", function()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder .. '/bin', 'p')
  assert(vim.uv.fs_copyfile(t.checkout .. '/build.lua', folder .. '/build.lua'))
  local function program(name, script)
    vim.fn.writefile({ '#!/bin/sh', script }, folder .. '/bin/' .. name)
    vim.fn.setfperm(folder .. '/bin/' .. name, 'rwx------')
  end
  local editor = t.open({ env = { PATH = folder .. '/bin' }, installed = true })
  local function build()
    return editor:lua([[
      local task, ok, problem = coroutine.create(loadfile(...)), true, nil
      vim.wait(60000, function()
        ok, problem = coroutine.resume(task)
        return coroutine.status(task) == 'dead'
      end, 5)
      return ok and 'done' or problem
    ]], folder .. '/build.lua')
  end
  t.contains(build(), 'CMake was not found')
  program('cmake', 'echo "$1" >> steps')
  t.equal(build(), 'done')
  t.equal(vim.fn.readfile(folder .. '/steps'), { '--preset', '--build' })
  program('cmake', 'echo "no fmt" >&2; exit 1')
  t.contains(build(), 'no fmt\nThe server was not built. :GraphcalBuild')
  program('graphcal-ls', '')
  t.equal(build(), 'done')
end)

t.test('a checkout with no server names :GraphcalBuild, which starts the server that it builds', function()
  local checkout = vim.fn.tempname()
  for _, folder in ipairs({ 'editors', 'scripts', 'build' }) do
    vim.fn.mkdir(checkout .. '/' .. folder, 'p')
  end
  t.equal(vim.system({ 'cp', '-r', t.checkout .. '/editors/neovim', checkout .. '/editors' }):wait().code, 0)
  assert(vim.uv.fs_symlink(t.checkout .. '/parser', checkout .. '/parser'))
  local script = ('/bin/ln -s %q %q'):format(t.checkout .. '/build/graphcal-ls', checkout .. '/build')
  vim.fn.writefile({ '#!/bin/sh', script }, checkout .. '/scripts/build')
  vim.fn.setfperm(checkout .. '/scripts/build', 'rwx------')
  local config = ('vim.opt.runtimepath:append(%q)'):format(checkout .. '/editors/neovim')
  local editor = t.open({ installed = true, config = config, env = { PATH = checkout } })
  t.eventually(function()
    t.contains(editor:messages(), ':GraphcalBuild builds it')
  end)
  editor:lua('vim.cmd.GraphcalBuild()')
  t.eventually(function()
    assert(editor:lua('return #vim.lsp.inlay_hint.get({ bufnr = 1 })') > 0, 'there are no hints')
  end)
end)

t.test('the help has a tag for every command, and its tags file is up to date', function()
  local folder = vim.fn.tempname()
  vim.fn.mkdir(folder, 'p')
  assert(vim.uv.fs_copyfile(t.checkout .. '/editors/neovim/doc/graphcal.txt', folder .. '/graphcal.txt'))
  vim.cmd.helptags(folder)
  local tags = vim.fn.readfile(t.checkout .. '/editors/neovim/doc/tags')
  t.equal(tags, vim.fn.readfile(folder .. '/tags'))
  local commands = t.open_served():lua("return vim.fn.getcompletion('Graphcal', 'command')")
  assert(#commands > 0)
  for _, command in ipairs(commands) do
    t.contains(table.concat(tags, '\n'), '*:' .. command .. '*')
  end
end)
