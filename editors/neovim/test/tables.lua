-- The commands and motions for tables that need the server.

local t = require('harness')

local ragged = [[
pub index Part = { Radio, Camera };
param draw: Power[Part],
param fitted: Int[Part]
  = table[Part, (_, _)] {
      : _, _;
      Radio: 8.0 W, 1; // é
      Camera: 22.0 W, 2;
  };
node total: Power = sum(@draw) -> W;]]

local function window_title(editor, which)
  return editor:lua('return vim.api.nvim_win_get_config(0)[...][1][1]', which)
end

t.test('motions find the cells of a half-typed table, without the parser and in insert mode', function()
  local editor = t.open_served({
    text = t.replaced(ragged, '8.0 W', '(8.0 µW'),
    config = "vim.keymap.set('i', '<C-l>', '<Plug>(graphcal-next-cell)')",
    env = { CC = 'no-such-cc', XDG_CACHE_HOME = vim.fn.tempname() },
  })
  editor:go_to('2;')
  editor:type('2[|')
  t.equal(editor:from_cursor(), '1; // é')
  editor:type('i<C-l>1<Esc>')
  t.contains(editor:text(), 'Camera: 122.0 W')
end)

t.test(':GraphcalAlign puts the cells in columns, and says when they are', function()
  local editor = t.open_served({ text = ragged })
  editor:go_to('Radio:')
  editor:type(':GraphcalAlign<CR>')
  local lines = vim.split(editor:text(), '\n')
  t.equal(lines[6]:find('1;'), lines[7]:find('2;'))
  t.contains(lines[6], '// é')
  editor:type('4G==')
  t.equal(vim.split(editor:text(), '\n')[4], lines[4])
  editor:type(':%GraphcalAlign<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'no table here that is out of line')
  end)
end)

t.test('a value that :GraphcalCopy yanks comes back through :GraphcalPaste', function()
  local editor = t.open_served({ text = ragged .. '\n', config = 'vim.g.loaded_clipboard_provider = 1' })
  editor:go_to('@draw', 1)
  editor:type(':GraphcalCopy csv<CR>')
  t.contains(editor:lua([[return vim.fn.getreg('"')]]), 'Camera,22')
  editor:lua([[vim.fn.setreg('"', (vim.fn.getreg('"'):gsub('draw', 'spare')))]])
  editor:type('G:GraphcalPaste<CR>')
  t.contains(editor:text(), 'param spare: Power[Part]')
end)

t.test(':GraphcalPaste turns lines into a table, or else leaves them', function()
  local editor = t.open_served({ text = 'Tank\tvolume [m^3]\nLeft\t1.5\nRight\t2' })
  editor:type(':%GraphcalPaste<CR>')
  t.contains(editor:text(), 'index Tank = { Left, Right };')
  t.equal(editor:text():find('\t'), nil)
  local before = editor:text() .. '\nTank\tload [furlongs]\nLeft\t1'
  editor:lua([[vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(..., '\n'))]], before)
  editor:type(':$-1,$GraphcalPaste 9<CR>')
  t.equal(editor:text(), before)
end)

t.test(':GraphcalPaste says what it left out, or why it refused', function()
  local editor = t.open_served({ text = 'Tank\tfuel (kg)\nLeft\t1.5\nRight\t2\nTotal\t3.5' })
  editor:type(':%GraphcalPaste<CR>')
  t.contains(editor:messages(), 'The row `Total` on line 4 is left out')
  editor:lua([[vim.api.nvim_buf_set_lines(0, 0, -1, true, { 'Tank\tfilled', 'Left\t01/02/2024' })]])
  editor:type(':%GraphcalPaste<CR>')
  t.contains(editor:messages(), '`01/02/2024` on line 2')
end)

local no_clipboard = 'vim.g.loaded_clipboard_provider = 1'

t.test(':GraphcalPaste says that there is no clipboard, and its advice works', function()
  local cells = 'Tank\tvolume [m^3]\nLeft\t1.5\nRight\t2'
  local editor = t.open_served({ text = cells, config = no_clipboard })
  editor:lua([[vim.fn.setreg('"', '')]])
  editor:type(':GraphcalPaste<CR>')
  t.eventually(function()
    t.contains(editor:messages(), "Neovim has no clipboard here. Paste the cells with your terminal's own key")
  end)
  editor:type('yiw:GraphcalPaste<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'Neovim has no clipboard here, so the last yank was tried.')
  end)
  t.equal(editor:text(), cells)
  editor:type('ggVG:GraphcalPaste<CR>')
  t.contains(editor:text(), 'index Tank = { Left, Right };')
end)

t.test(':GraphcalPaste says that the clipboard is empty', function()
  local config = [[vim.g.clipboard = { copy = { ['+'] = 'true' }, paste = { ['+'] = 'true' } }]]
  local editor = t.open_served({ config = config })
  editor:lua([[vim.fn.setreg('"', '')]])
  editor:type(':GraphcalPaste<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'the clipboard is empty or out of reach. Paste')
  end)
end)

t.test('a table that is copied out, changed in one number and pasted back differs in that number alone', function()
  local editor = t.open_served({ config = no_clipboard })
  local before = editor:text()
  editor:go_to('installed:')
  editor:type(':GraphcalCopy<CR>')
  editor:lua([[vim.fn.setreg('"', (vim.fn.getreg('"'):gsub('\t4%.2\t', '\t3.9\t')))]])
  editor:type(':GraphcalPaste<CR>')
  t.equal(editor:text(), t.replaced(before, '4.2 kg', '3.9 kg'))
  t.contains(editor:messages(), 'Updated 1 cell: `unit_mass[Camera]` from 4.2 kg to 3.9 kg.')
  editor:type(':GraphcalPaste!<CR>')
  t.contains(editor:text(), 'draw_2')
end)

t.test(':GraphcalPaste asks before it adds a row or overwrites a formula, and is undone at once', function()
  local before = t.replaced(ragged, '22.0 W', '2.0 * 11.0 W')
  local config = no_clipboard .. ' vim.fn.confirm = function() return vim.g.answer end'
  local editor = t.open_served({ text = before, config = config })
  editor:lua([[vim.fn.setreg('"', 'Part\tdraw (W)\tfitted\nCamera\t23\t2\nFan\t1.5\t3\n') vim.g.answer = 2]])
  editor:go_to('Radio:')
  editor:type(':GraphcalPaste<CR>')
  t.equal(editor:text(), before)
  editor:lua('vim.g.answer = 1')
  editor:type(':GraphcalPaste<CR>')
  t.contains(editor:text(), '{ Radio, Camera, Fan }')
  t.contains((editor:text():gsub('%s+', ' ')), 'Camera: 23.0 W, 2; Fan: 1.5 W, 3;')
  editor:type('u')
  t.equal(editor:text(), before)
end)

local function open_parsed(text)
  local editor = t.open_served({ text = text })
  t.eventually(function()
    t.equal(editor:lua("return require('graphcal.parser').state"), 'loaded')
  end)
  return editor
end

t.test('dar removes a row with its label, and daS a slot with its column', function()
  local editor = open_parsed(ragged)
  editor:go_to('22.0 W')
  editor:type('dar')
  local without_row = t.replaced(t.replaced(ragged, '      Camera: 22.0 W, 2;\n', ''), ', Camera', '')
  t.equal(editor:text(), without_row)
  t.equal(editor:lua([[return vim.fn.getreg('"')]]), 'Camera: 22.0 W, 2;')
  editor:go_to('fitted')
  editor:type('daS')
  t.contains((editor:text():gsub('%s+', ' ')), 'param draw: Power[Part] = table[Part] { Radio: 8.0 W; // é };')
end)

t.test('daS and dar keep what the table or a formula needs, but delete a row that is there twice', function()
  local editor = open_parsed(ragged)
  editor:go_to('draw:')
  editor:type('daS')
  editor:go_to(': _, _')
  editor:type('dar')
  t.equal(editor:text(), ragged)
  t.contains(editor:messages(), '`draw` is used')
  editor:go_to('Camera:')
  editor:type('yyp')
  t.eventually(function()
    assert(editor:lua('return #vim.diagnostic.get(0)') > 0, 'the second row is not marked')
  end)
  editor:type('dar')
  t.equal((editor:text():gsub('\n +\n', '\n')), ragged)
end)

t.test(':GraphcalGrid shows all the slots and sections, and leads to a cell', function()
  local editor = t.open_served()
  editor:go_to('@heater_on', 2)
  editor:type(':GraphcalGrid<CR>')
  t.equal(window_title(editor, 'title'), ' heater, heater_on ')
  local shown = editor:text():gsub('%s+', ' ')
  t.contains(shown, ' heater (W) heater_on Part Safe Nominal Imaging [Summer] Computer 0.5 true false false Radio')
  t.contains(shown, '[Winter] Computer 1.5 true true false')
  editor:type(']]')
  t.contains(editor:lua("return vim.fn.getline('.')"), '1.5')
  editor:type('G$<CR>')
  t.equal(editor:lua('return #vim.api.nvim_list_wins()'), 1)
  t.equal(editor:from_cursor(), 'false;')
  t.contains(editor:lua("return vim.fn.getline('.')"), 'Wheels:    2.5 W')
end)

t.test('the grid opens on the cell at the cursor, adds the results, and turns a single value', function()
  local editor = t.open_served()
  editor:go_to('4.2 kg')
  editor:type(':GraphcalGrid<CR>')
  t.equal(editor:lua("return vim.fn.expand('<cWORD>')"), '4.2')
  editor:type('r')
  t.contains(editor:text(), '= in_use (W)')
  editor:type('q:GraphcalGrid heating<CR>t')
  t.contains((editor:text():gsub('%s+', ' ')), 'Mode Summer Winter')
  editor:type('q:GraphcalGrid peak_load<CR>')
  t.contains(editor:text(), '43')
end)

t.test("a param's cell is changed from the grid", function()
  local editor = t.open_served({ text = ragged, config = "vim.ui.input = function(_, answer) answer('30') end" })
  editor:type(':GraphcalGrid dr<Tab><CR>jc')
  t.contains((editor:text():gsub(' +', ' ')), 'Camera 30 2')
  editor:type('q')
  t.equal(editor:text(), t.replaced(ragged, '22.0', '30.0'))
end)

t.test('a long value is shown page by page, and a missing one is named', function()
  local editor = t.open_served({ text = 'node n: Int[Fin(450)] = for i: Fin(450) { to_int(i) };' })
  editor:type(':GraphcalGrid n<CR>]r')
  t.contains(window_title(editor, 'footer'), 'rows 201-400 of 450')
  editor:type('<Esc>:GraphcalGrid gone<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'there is no value named `gone`')
  end)
end)
