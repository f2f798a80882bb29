-- Runs an editor in a terminal, to read what it really draws.

local t = require('harness')

local M = {}

--- Returns a function that gives the lines of the screen, and one that types keys.
function M.open(command, columns, env)
  local editor = t.open({ config = 'vim.g.graphcal_server = false' })
  editor:lua(
    [[local command, columns, env = ...
      vim.o.columns, vim.o.lines = columns, 70
      vim.cmd.enew()
      terminal = vim.fn.jobstart(command, { term = true, env = env })]],
    command,
    columns,
    env or vim.empty_dict()
  )
  local function lines()
    return vim.split(editor:text(), '\n')
  end
  return lines, function(keys)
    editor:lua('vim.fn.chansend(terminal, ...)', keys)
  end
end

--- How the first character of this text is drawn: its colours and attributes.
function M.style_of(text)
  t.editor:go_to(text)
  return t.editor:lua([[
    -- The first call makes Neovim keep the attributes of its cells.
    vim.api.nvim__inspect_cell(1, 0, 0)
    vim.cmd.redraw({ bang = true })
    local at = vim.fn.screenpos(0, vim.fn.line('.'), vim.fn.col('.'))
    return vim.api.nvim__inspect_cell(1, at.row - 1, at.col - 1)[2]
  ]])
end

--- Waits until the screen shows this text.
function M.wait_for(text)
  t.eventually(function()
    t.contains(t.editor:text(), text)
  end)
end

--- An empty home folder, and the environment of a user who has it.
function M.new_home()
  local home = vim.fn.tempname()
  vim.fn.mkdir(home, 'p')
  local env = { HOME = home, XDG_CONFIG_HOME = home .. '/.config', XDG_CACHE_HOME = home .. '/.cache' }
  return home, vim.tbl_extend('error', env, { COLORTERM = 'truecolor' })
end

--- The screen column of the first match.
local function column(lines, pattern)
  for _, line in ipairs(lines) do
    local before = line:match('^(.-)' .. pattern)
    if before then
      return vim.fn.strdisplaywidth(before)
    end
  end
  error(('no line matches %q in\n%s'):format(pattern, table.concat(lines, '\n')), 2)
end

--- Each pattern's first match starts in the same column.
function M.in_line(lines, patterns)
  for _, pattern in ipairs(patterns) do
    if column(lines, pattern) ~= column(lines, patterns[1]) then
      error(('%q is out of line in\n%s'):format(pattern, table.concat(lines, '\n')), 2)
    end
  end
end

M.model = [[
pub index P = { Arm, Radio };
pub index M = { Idle, Busy };
param k: Power = 2.0 W;
param draw:   Power[P],
param weight: Mass[P],
param on:     Bool[P, M]
  = table[P, (_, _, M)] {
      :       _,         _,        Idle,   Busy; // head
      Arm:    3.0 * @k,  350.0 g,  1 > 2,  true; // arm
      Radio:  8.0 W,     40.0 g,   false,  1<2;  // radio
  };
param tally: Int[Fin(2)], param rest: Int[Fin(2)] = table[Fin(2), (_, _)] {
  : _,      _;
    1 + 1,  71;
    30,     72;
};
param tabbed: Int[P], param z: Int[P] = table[P, (_, _)] {
	      :	_  ,	_;
	Arm   :	5+5,	81;
	Radio :	333,	82;
};
assert low = @k < 1.0 W;]]

--- The model, written to a new file.
function M.model_file()
  local file = vim.fn.tempname() .. '.gcl'
  vim.fn.writefile(vim.split(M.model, '\n'), file)
  return file
end

--- The hints of the model are drawn, and have left its columns in line.
function M.check_model(lines)
  local screen = table.concat(lines, '\n')
  for _, hint in ipairs({ '_ draw,', '@k = 6 W,', '#1', '✗ FAIL' }) do
    t.contains(screen, hint)
  end
  M.in_line(lines, { 'Power%[P%]', 'Mass%[P%]', 'Bool%[P, M%]' })
  M.in_line(lines, { '_ weight', '350%.0 g', '40%.0 g,  ' })
  M.in_line(lines, { 'Idle,  ', '1 > 2', 'false,  +1<2' })
  M.in_line(lines, { '// head', '// arm', '// radio' })
  M.in_line(lines, { '_ tally', '1 %+ 1', '30, ' })
  M.in_line(lines, { '_ rest', '71;', '72;' })
  M.in_line(lines, { '_ z', '81;', '82;' })
end

return M
