-- Getting a server: lazy.nvim's build step, :GraphcalBuild and a prebuilt program. The real CMake and Ninja run a
-- stand-in for the compiler.

local t = require('harness')

local server = t.checkout .. '/build/graphcal-ls'
local compiler_error = 'main.cpp:3:1: error: expected a semicolon'
local compilers = {
  failing = ('echo "%s" >&2; exit 1'):format(compiler_error),
  working = ('/bin/ln -sf "%s" graphcal-ls'):format(server),
}

--- A checkout of the plugin with no server, and an editor on it that has only these programs.
local function open(programs)
  local checkout = vim.fn.tempname() .. ' with spaces'
  vim.fn.mkdir(checkout .. '/editors', 'p')
  t.equal(vim.system({ 'cp', '-r', t.checkout .. '/editors/neovim', checkout .. '/editors' }):wait().code, 0)
  assert(vim.uv.fs_symlink(t.checkout .. '/parser', checkout .. '/parser'))
  for _, file in ipairs({ '/build.lua', '/CMakePresets.json' }) do
    assert(vim.uv.fs_copyfile(t.checkout .. file, checkout .. file))
  end
  vim.fn.writefile({
    'cmake_minimum_required(VERSION 3.25)',
    'project(stand_in NONE)',
    'add_custom_target(graphcal-ls COMMAND "${CMAKE_SOURCE_DIR}/compiler" VERBATIM)',
  }, checkout .. '/CMakeLists.txt')
  t.write_script(checkout .. '/scripts/build', 'cmake --preset release && cmake --build build --target graphcal-ls')
  local config = ('vim.opt.runtimepath:append(%q)'):format(checkout .. '/editors/neovim')
  local path = t.folder_with(programs)
  return t.open({ installed = true, config = config, env = { PATH = path } }), checkout, path
end

--- Runs build.lua as lazy.nvim does.
local function lazy_build(editor, checkout)
  return editor:lua([[
    local task, ok, problem = coroutine.create(loadfile(...)), true, nil
    vim.wait(60000, function()
      ok, problem = coroutine.resume(task)
      return coroutine.status(task) == 'dead'
    end, 5)
    return ok and 'done' or problem
  ]], checkout .. '/build.lua')
end

local function wait_for_hints(editor)
  t.eventually(function()
    assert(editor:lua('return #vim.lsp.inlay_hint.get({ bufnr = 1 })') > 0, 'there are no hints')
  end)
end

t.test("lazy.nvim's build step shows the words of the compiler and of CMake, and otherwise builds", function()
  local editor, checkout = open({ 'cmake', 'ninja' })
  t.write_script(checkout .. '/compiler', compilers.failing)
  local problem = lazy_build(editor, checkout)
  t.contains(problem, compiler_error)
  t.contains(problem, 'The server was not built. :GraphcalBuild')
  t.equal(problem:match('%[1/1%]'), nil)

  t.write_script(checkout .. '/compiler', compilers.working)
  t.equal(lazy_build(editor, checkout), 'done')
  t.equal(vim.fn.executable(checkout .. '/build/graphcal-ls'), 1)

  vim.fn.writefile({ 'message(FATAL_ERROR "no fmt")' }, checkout .. '/CMakeLists.txt', 'a')
  t.contains(lazy_build(editor, checkout), 'no fmt')
end)

for with, programs in pairs({ with = { 'cmake', 'ninja', 'bash' }, without = { 'cmake', 'ninja' } }) do
  t.test(with .. " bash, :GraphcalBuild keeps the compiler's words in view, or starts the server", function()
    local editor, checkout = open(programs)
    if with == 'without' then
      assert(os.remove(checkout .. '/scripts/build'))
    end
    t.write_script(checkout .. '/compiler', compilers.failing)
    editor:lua('vim.api.nvim_input(":GraphcalBuild<CR>")')
    t.eventually(function()
      t.contains(editor:messages(), 'the server was not built: the terminal shows why')
      t.equal(editor:lua('return vim.fn.mode()'), 'n')
    end)
    editor:lua('vim.api.nvim_input("k")')
    t.eventually(function()
      t.contains(editor:text(), compiler_error)
    end)

    t.write_script(checkout .. '/compiler', compilers.working)
    editor:lua('vim.api.nvim_input(":quit<CR>:GraphcalBuild<CR>")')
    wait_for_hints(editor)
    t.eventually(function()
      t.equal(editor:lua('return { #vim.api.nvim_list_wins(), vim.fn.mode() }'), { 1, 'n' })
    end)
  end)
end

t.test('with nothing to build with, each message names the prebuilt program, which then works', function()
  local editor, checkout, path = open({})
  local advice = 'Without a compiler, unpack graphcal-ls-VERSION-'
  t.eventually(function()
    t.contains(editor:messages(), ':GraphcalBuild builds it.\n' .. advice)
  end)
  editor:type(':GraphcalBuild<CR>')
  t.eventually(function()
    t.contains(editor:messages(), '`cmake` was not found.\n' .. advice)
  end)
  t.contains(lazy_build(editor, checkout), 'CMake was not found')
  t.contains(lazy_build(editor, checkout), advice)

  assert(vim.uv.fs_symlink(server, path .. '/graphcal-ls'))
  t.equal(lazy_build(editor, checkout), 'done')
  editor:type(':GraphcalRestart<CR>')
  wait_for_hints(editor)
end)
