-- What works without the server.

local t = require('harness')

local without_server = 'vim.g.graphcal_server = false'

local function open(options)
  local editor = t.open(vim.tbl_extend('keep', options or {}, { config = without_server }))
  t.eventually(function()
    t.equal(editor:lua("return require('graphcal.parser').state"), 'loaded')
  end)
  return editor
end

t.test('the parser is compiled on first use, and slots and cells are highlighted', function()
  local editor = open()
  for text, capture in pairs({
    ['installed:'] = 'property',
    ['Bool['] = 'type',
    ['Radio:'] = 'constant',
    ['Nominal,  Imaging;'] = 'constant',
    ['kg,'] = 'string.special',
    ['table['] = 'keyword',
  }) do
    editor:go_to(text)
    local captures = editor:lua('vim.treesitter.get_parser():parse() return vim.treesitter.get_captures_at_cursor()')
    t.equal(captures[#captures], capture)
  end
  t.equal(editor:messages(), '')
end)

t.test('a missing compiler is named', function()
  local editor = t.open({ config = without_server, env = { CC = 'no-such-cc', XDG_CACHE_HOME = vim.fn.tempname() } })
  t.eventually(function()
    t.contains(editor:messages(), 'the C compiler `no-such-cc` was not found')
  end)
end)

t.test('text objects select a cell, a row and a slot', function()
  local editor = open()
  local function yanked(place, keys)
    editor:go_to(place)
    editor:type(keys)
    return editor:lua("return vim.fn.getreg('0')")
  end
  t.equal(yanked('kg,', 'yic'), '0.35 kg')
  t.equal(yanked('Radio:', 'vicy'), '8.0 W')
  t.equal(yanked('22.0 W', 'yar'), 'Camera:    22.0 W,  1,  4.2 kg,   false,  false,    true;')
  t.equal(yanked('unit_mass', 'yaS'), 'const node unit_mass: Mass[Part]')

  local before = editor:text()
  editor:go_to('peak_load')
  editor:type('cic')
  t.equal(editor:text(), before)
  editor:go_to('8.0 W')
  editor:type('cic9.0 W<Esc>j.')
  t.equal(editor:text(), t.replaced(t.replaced(before, '8.0 W', '9.0 W'), '22.0 W', '9.0 W'))
end)

t.test('motions go from cell to cell, across rows', function()
  local editor = open()
  editor:go_to('4.5 W')
  editor:type('2]|')
  t.equal(editor:from_cursor():sub(1, 7), '0.35 kg')
  editor:type('4]|')
  t.equal(editor:from_cursor():sub(1, 5), '8.0 W')
  editor:type('[|')
  t.equal(editor:from_cursor(), 'true;')
end)

t.test('reindenting restores the example', function()
  local editor = open()
  local before = editor:text()
  editor:lua([[vim.cmd('%left')]])
  editor:type('gg=G')
  t.equal(editor:text(), before)
end)

t.test('a table folds, and starts open', function()
  local editor = open()
  editor:go_to('Radio:')
  t.equal(editor:lua("return vim.fn.foldclosed('.')"), -1)
  t.eventually(function()
    editor:type('zc')
    t.contains(editor:lua("return vim.fn.getline(vim.fn.foldclosed('.'))"), '= table[Part')
  end)
end)

t.test('another file type takes the keys away again', function()
  local editor = open()
  editor:lua("vim.bo.filetype = 'text'")
  t.equal(editor:lua("return vim.fn.maparg(']|', 'n') .. vim.fn.maparg('ic', 'o') .. vim.bo.indentexpr"), '')
end)
