-- From a failing assertion to the input that mends it, and the baseline.

local t = require('harness')

-- In the example, imaging in winter takes 43 W and 6 W of heating for 35 minutes. That is 28.58333 Wh, and it may be
-- 30% of the battery, which so needs more than 95.27777 Wh.
local example = table.concat(vim.fn.readfile(t.checkout .. '/examples/power_budget.gcl'), '\n')
local failing = t.replaced(example, '120.0 Wh', '80.0 Wh')

--- A user who takes the first item that starts with one of these words, and whose lists are kept in `offered`.
local function choosing(...)
  local config = ([[
    offered = {}
    vim.ui.select = function(items, options, choose)
      local lines = vim.tbl_map(options.format_item, items)
      table.insert(offered, lines)
      for place, line in ipairs(lines) do
        for _, word in ipairs(%s) do
          if vim.startswith(line, word) then return choose(items[place], place) end
        end
      end
    end]]):format(vim.inspect({ ... })):gsub('\n', ' ')
  return config
end

local function shows(editor, text)
  t.eventually(function()
    t.contains(editor:text():gsub('%s+', ' '), text)
  end)
end

local function has_failing(editor, count)
  t.eventually(function()
    t.equal(editor:lua('return vim.b.graphcal_status.failingAssertions'), count)
  end)
end

t.test('the action on a failing assertion offers its drivers, seeks and applies', function()
  local editor = t.open_served({ text = failing, config = choosing('Seek an input', 'battery =') })
  has_failing(editor, 1)
  editor:go_to('battery_lasts')
  editor:lua('vim.lsp.buf.code_action()')
  shows(editor, 'With `battery` at 95.27778 Wh instead of 80 Wh, `battery_lasts` holds.')
  local drivers = vim.tbl_map(function(line)
    return line:match('^%S+')
  end, editor:lua('return offered[2]'))
  t.equal({ vim.fn.sort({ drivers[1], drivers[2] }), drivers[3] }, { { 'battery', 'eclipse' }, 'draw[Camera]' })
  t.equal(editor:lua('return offered[2][4]'), 'draw[Wheels] = 3 W, elasticity 1.527')
  editor:type('<CR>')
  t.equal(editor:text(), t.replaced(failing, '80.0 Wh', '95.27778 Wh'))
  has_failing(editor, 0)
end)

t.test(':GraphcalSeek takes a target, says what that breaks, and changes nothing until it is told to', function()
  local editor = t.open_served({ config = choosing('draw[Camera]') })
  editor:type(':GraphcalSeek peak_load=100 W<CR>')
  shows(editor, 'With `draw[Camera]` at 79 W instead of 22 W, `peak_load` is 100 W. That breaks `battery_lasts`')
  editor:type('q')
  t.equal(editor:text(), example)
  editor:type(':GraphcalSeek peak_load=100<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'write the goal as `peak_load=100 W`')
  end)
end)

t.test(':GraphcalSeek replaces a formula only when that is asked for', function()
  local text = 'param side: Length = 1.0 m + 1.0 m;\nassert roomy = @side * @side >= 9.0 m^2;'
  local editor = t.open_served({ text = text, config = choosing('side') })
  editor:go_to('roomy')
  editor:type(':GraphcalSeek<CR>')
  shows(editor, 'holds the formula')
  editor:type('<CR>')
  shows(editor, '`roomy` holds.')
  editor:type('<CR>')
  t.contains(editor:text(), 'side: Length = 3.0 m;')
end)

t.test(':GraphcalChanges lists what has changed since :GraphcalBaseline', function()
  local editor = t.open_served()
  editor:type(':GraphcalChanges<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'no baseline yet')
  end)
  editor:type(':GraphcalBaseline<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'the baseline is set')
  end)
  editor:type(':%s/22.0 W/33.0 W/<CR>:GraphcalChanges<CR>')
  shows(editor, 'draw[Camera] 22 W -> 33 W +50%')
  shows(editor, 'peak_load 43 W -> 54 W +25.6%')
end)
