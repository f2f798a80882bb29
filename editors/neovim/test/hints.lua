-- How hints look on the screen.

local screen = require('screen')
local t = require('harness')

local function neovim(file)
  local plugin = ('set runtimepath+=%s/editors/neovim'):format(vim.fn.fnameescape(t.checkout))
  return { vim.v.progpath, '--clean', '-n', '--cmd', plugin, file }
end

t.test('columns that line up in the source line up on the screen', function()
  local lines = screen.open(neovim(screen.model_file()), 100)
  t.eventually(function()
    screen.check_model(lines())
  end)
end)

t.test('at 80 columns no row of a table wraps', function()
  local lines = screen.open(neovim(t.checkout .. '/examples/power_budget.gcl'), 80)
  t.eventually(function()
    t.contains(table.concat(lines(), '\n'), 'Imaging; draw, ')
    t.contains(table.concat(lines(), '\n'), 'Radio:     8.0 W,   1,  0.6 kg,   true,   true,     false;')
  end)
end)

t.test('the line of a failing assertion is tinted, for either background', function()
  local editor = t.open_served({ text = 'param k: Int = 1;\nassert no = @k > 1;\nassert yes = @k > 0;' })
  local function tinted()
    return editor:lua([[
      local marks = vim.api.nvim_buf_get_extmarks(0, vim.api.nvim_get_namespaces()['graphcal.failures'], 0, -1, {})
      return vim.tbl_map(function(mark) return mark[2] end, marks)]])
  end
  t.eventually(function()
    t.equal(tinted(), { 1 })
  end)
  for background, ground in pairs({ light = 0xffc0b9, dark = 0x590008 }) do
    editor:type((':set background=%s<CR>'):format(background))
    t.equal(editor:lua("return vim.api.nvim_get_hl(0, { name = 'GraphcalFailure' }).bg"), ground)
  end
  editor:go_to('1;')
  editor:type('r2')
  t.eventually(function()
    t.equal(tinted(), {})
  end)
end)
