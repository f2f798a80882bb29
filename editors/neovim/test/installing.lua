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

t.test('a checkout without symbolic links, as Git makes on Windows, has its queries and those of the user', function()
  local checkout = vim.fn.tempname() .. ' with spaces'
  vim.fn.mkdir(checkout .. '/editors', 'p')
  t.equal(vim.system({ 'cp', '-r', t.checkout .. '/editors/neovim', checkout .. '/editors' }):wait().code, 0)
  assert(os.remove(checkout .. '/editors/neovim/queries/graphcal'))
  vim.fn.writefile({ '../../../parser/tree-sitter-graphcal/queries' }, checkout .. '/editors/neovim/queries/graphcal')
  for _, folder in ipairs({ '/parser', '/build' }) do
    assert(vim.uv.fs_symlink(t.checkout .. folder, checkout .. folder))
  end
  local users = checkout .. '/config/nvim/after/queries/graphcal'
  vim.fn.mkdir(users, 'p')
  vim.fn.writefile({ '; extends', '(number) @mine' }, users .. '/highlights.scm')
  local config = ('vim.opt.runtimepath:append(%q)'):format(checkout .. '/editors/neovim')
  local editor = t.open({ installed = true, config = config, env = { XDG_CONFIG_HOME = checkout .. '/config' } })
  check_everything_works(editor)
  editor:type(':q<CR>')
  editor:go_to('4.5 W')
  local captures = editor:lua('vim.treesitter.get_parser():parse() return vim.treesitter.get_captures_at_cursor()')
  t.equal(captures, { 'number', 'mine' })
  editor:type('yic')
  t.equal(editor:lua("return vim.fn.getreg('0')"), '4.5 W')
end)

local function wait_for_coloured_keyword(editor)
  editor:go_to('param ')
  t.eventually(function()
    t.equal(editor:lua('return vim.lsp.semantic_tokens.get_at_pos()[1].type'), 'keyword')
  end)
end

t.test('without a C compiler, the server colours the keywords too, and only a text object complains', function()
  local editor = t.open_served({ env = { PATH = t.folder_with({}), CC = '', XDG_CACHE_HOME = vim.fn.tempname() } })
  wait_for_coloured_keyword(editor)
  t.equal(editor:messages(), '')
  editor:type('yic')
  t.eventually(function()
    t.contains(editor:messages(), 'no C compiler was found')
  end)
end)

t.test('a C compiler that fails is quoted, and the server takes over the colours', function()
  local folder = vim.fn.tempname() .. ' with spaces'
  t.write_script(folder .. '/cc', 'until [ -e "$0.go" ]; do sleep 0.1; done; echo "no stdio.h" >&2; exit 1')
  local editor = t.open_served({ env = { CC = folder .. '/cc', XDG_CACHE_HOME = folder } })
  vim.fn.writefile({}, folder .. '/cc.go')
  wait_for_coloured_keyword(editor)
  t.contains(editor:messages(), 'the parser did not compile: no stdio.h')
end)

t.test('a deprecated function is noticed', function()
  t.open():lua('vim.tbl_flatten({})')
  t.contains(t.take_deprecations(), 'vim.tbl_flatten is deprecated')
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
