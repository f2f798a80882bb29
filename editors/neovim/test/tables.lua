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

t.test(':GraphcalGrid shows a value section by section, and leads to a cell', function()
  local editor = t.open_served()
  editor:go_to('@heater_on', 2)
  editor:type(':GraphcalGrid<CR>')
  t.equal(window_title(editor, 'title'), ' heater_on: Bool[Season, Part, Mode] ')
  t.equal(vim.split(editor:text(), '\n')[2], ' Computer   true    false    false ')
  editor:type(']]')
  t.contains(window_title(editor, 'footer'), 'Season: Winter')
  editor:type('t')
  t.contains(vim.split(editor:text(), '\n')[1], 'Computer  Radio')
  editor:type('G$<CR>')
  t.equal(editor:lua('return #vim.api.nvim_list_wins()'), 1)
  t.equal(editor:from_cursor(), 'false;')
  t.contains(editor:lua("return vim.fn.getline('.')"), 'Wheels:    2.5 W')
end)

t.test("a param's cell is changed from the grid", function()
  local editor = t.open_served({ text = ragged, config = "vim.ui.input = function(_, answer) answer('30') end" })
  editor:type(':GraphcalGrid dr<Tab><CR>jc')
  t.contains(editor:text(), 'Camera  30 W')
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
