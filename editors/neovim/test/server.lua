-- The language server's features, on the mixed and the sliced multi-declaration of the example.

local t = require('harness')

--- The hint that is drawn on the line of this text, and what precedes it there.
local function hint_at(editor, text)
  editor:go_to(text)
  return unpack(editor:lua([[
    for _, each in ipairs(vim.lsp.inlay_hint.get({ bufnr = 0 })) do
      local at, label = each.inlay_hint.position, each.inlay_hint.label
      if at.line == vim.fn.line('.') - 1 then
        return { type(label) == 'string' and label or label[1].value, vim.fn.getline('.'):sub(1, at.character) }
      end
    end
    return { '', '' }
  ]]))
end

local function wait_for_hint(editor, place, value)
  t.eventually(function()
    t.contains(hint_at(editor, place), value)
  end)
end

local function open()
  local editor = t.open()
  wait_for_hint(editor, 'node peak_load', '43 W')
  return editor
end

local function diagnostics(editor)
  return editor:lua([[
    return vim.tbl_map(function(each)
      return vim.api.nvim_buf_get_text(0, each.lnum, each.col, each.end_lnum, each.end_col, {})[1]
    end, vim.diagnostic.get(0))
  ]])
end

t.test('each slot has its own hint, which follows an edit to a cell', function()
  local editor = open()
  local values = { draw = '22', unit_mass = '4.2', powered = '4×3', heater = '0.5', heater_on = '2×4×3' }
  for slot, value in pairs(values) do
    local hint, before = hint_at(editor, ' ' .. slot .. ':')
    t.contains(hint, value)
    t.contains(before, slot)
  end
  t.equal(diagnostics(editor), {})
  editor:go_to('22.0 W')
  editor:type('cw30<Esc>')
  wait_for_hint(editor, 'node peak_load', '51 W')
end)

t.test('a wrong cell is marked, and the other slots keep their values', function()
  local editor = open()
  editor:go_to('0.6 kg', 4)
  editor:type('cwm<Esc>')
  t.eventually(function()
    t.equal(diagnostics(editor), { '0.6 m' })
  end)
  editor:go_to('22.0 W')
  editor:type('cw30<Esc>')
  wait_for_hint(editor, 'node peak_load', '51 W')
end)

t.test(':GraphcalSlice shows a what-if on the unsaved buffer, and with ! edits its cells', function()
  local editor = open()
  editor:go_to('22.0 W')
  editor:type('cw30<Esc>')
  local before = editor:text()
  local function slice(command, wanted)
    editor:type(':' .. command .. '<CR>')
    t.eventually(function()
      t.contains(editor:lua("return table.concat(vim.fn.getbufline('graphcal://slice', 1, '$'), '\\n')"), wanted)
    end)
  end
  slice('GraphcalSlice draw("Camera")', 'Camera   30 W')
  slice('GraphcalSlice draw(draw > 20 W) = 0.04 kW;', 'peak_load: 51 W -> 61 W')
  slice('GraphcalSlice! draw(1) = 1 W; load(1) = 1 W', 'error[Graphcal:ReadOnly]')
  editor:type('q')
  t.equal(editor:text(), before)
  slice('GraphcalSlice! draw(3) = 0.05 kW;', 'peak_load: 51 W -> 71 W')
  editor:type('q')
  t.equal(editor:text(), t.replaced(before, '30.0 W', '50.0 W'))
  wait_for_hint(editor, 'node peak_load', '71 W')
end)

t.test('q closes a hover, and otherwise records a macro', function()
  local editor = open()
  local function has_windows(count)
    t.eventually(function()
      t.equal(editor:lua('return #vim.api.nvim_list_wins()'), count)
    end)
  end
  editor:go_to('@draw', 1)
  editor:lua('vim.api.nvim_input("K")')
  has_windows(2)
  editor:lua('vim.api.nvim_input("q")')
  has_windows(1)
  editor:type('qajjq')
  t.equal(editor:lua("return vim.fn.getreg('a')"), 'jj')
end)

t.test('definition lands on the slot', function()
  local editor = open()
  for _, slot in ipairs({ 'unit_mass', 'powered', 'heater_on' }) do
    editor:go_to('@' .. slot, 2)
    editor:type('<C-]>')
    t.equal(editor:from_cursor():match('^[%w_]*:?'), slot .. ':')
  end
end)

t.test('references are those of one slot', function()
  for slot, count in pairs({ installed = 3, heater = 2 }) do
    local editor = open()
    editor:go_to(slot .. ':')
    editor:type('grr')
    t.eventually(function()
      local found = editor:lua('return vim.fn.getqflist()')
      t.equal(#found, count)
      for _, item in ipairs(found) do
        t.equal(item.text:sub(item.col):match('[%w_]+'), slot)
      end
    end)
    vim.fn.jobstop(editor.channel)
  end
end)

t.test('rename changes a slot, a row label, a header cell and a slice label, and nothing else', function()
  local editor = open()
  for _, rename in ipairs({
    { 'unit_mass:', 'unit_mass', 'weight' },
    { 'heater_on:', 'heater_on', 'warmed' },
    { 'Radio:', 'Radio', 'Modem' },
    { 'Imaging;', 'Imaging', 'Science' },
    { 'Winter]', 'Winter', 'Cold' },
  }) do
    local place, old, new = unpack(rename)
    local wanted = t.replaced(editor:text(), old, new)
    editor:go_to(place)
    editor:lua('local name = ... vim.ui.input = function(_, answer) answer(name) end', new)
    editor:type('grn')
    t.eventually(function()
      t.equal(editor:text(), wanted)
    end)
  end
end)

t.test('rename finds closed files that were made or changed behind the back of the editor', function()
  local root = vim.fn.tempname()
  local function write(path, text)
    vim.fn.mkdir(vim.fs.dirname(root .. path), 'p')
    vim.fn.writefile(vim.split(text, '\n'), root .. path)
  end
  local user = 'import yard.lib::{ lift };\nnode height: Length = @lift;'
  write('/graphcal.toml', '[package]\nname = "yard"')
  write('/src/yard/lib.gcl', 'pub const node lift: Length = 2.0 m;')
  local editor = open()
  editor:lua('vim.cmd.edit(...)', root .. '/src/yard/lib.gcl')
  local function rename(old, new)
    t.eventually(function()
      assert(editor:lua('return vim.b.graphcal_status ~= nil'), 'the server has not read the buffer')
    end)
    editor:go_to(old)
    editor:lua('local name = ... vim.ui.input = function(_, answer) answer(name) end', new)
    editor:type('grn')
    t.eventually(function()
      t.contains(editor:text(), new)
    end)
    return table.concat(editor:lua("return vim.fn.getbufline(..., 1, '$')", root .. '/src/yard/deep/user.gcl'), '\n')
  end
  rename('lift', 'hoist')
  user = t.replaced(user, 'lift', 'hoist')
  write('/src/yard/deep/user.gcl', user)
  local found = editor:lua([[
    local params = vim.lsp.util.make_position_params(0, 'utf-8')
    params.context = { includeDeclaration = false }
    return #select(2, next(vim.lsp.buf_request_sync(0, 'textDocument/references', params, 60000))).result
  ]])
  t.equal(found, 2)
  user = '// Added outside the editor.\n' .. user
  write('/src/yard/deep/user.gcl', user)
  t.equal(rename('hoist', 'rise'), t.replaced(user, 'hoist', 'rise'))
end)

t.test("hover shows a slot's type and values", function()
  local editor = open()
  for slot, parts in pairs({
    unit_mass = { 'const node', 'Mass[Part]', 'Camera', '4.2' },
    heater_on = { 'Bool[Season, Part, Mode]', 'Winter', 'false' },
  }) do
    editor:go_to(slot .. ':')
    -- Typed like a user's key, so that the jump's CursorMoved comes first and cannot close the window.
    editor:lua('vim.api.nvim_input("K")')
    t.eventually(function()
      local shown = editor:lua([[
        local window = vim.api.nvim_list_wins()[2]
        return window and vim.fn.getbufline(vim.fn.winbufnr(window), 1, '$') or {}
      ]])
      for _, part in ipairs(parts) do
        t.contains(table.concat(shown, '\n'), part)
      end
    end)
    editor:lua('vim.cmd.fclose({ bang = true })')
  end
end)

t.test('semantic tokens tell what syntax cannot, in the colours of the syntax', function()
  local editor = t.open_served({ text = 'index I = { low };\nnode k: Key<I> = I#low;\nnode m: Mass = 1.0 kg;' })
  for place, kind in pairs({ ['low;'] = 'enumMember', ['kg'] = 'macro' }) do
    editor:go_to(place)
    t.eventually(function()
      t.equal(editor:lua('return vim.lsp.semantic_tokens.get_at_pos()[1].type'), kind)
    end)
  end
  t.equal(editor:lua("return vim.api.nvim_get_hl(0, { name = '@lsp.type.macro.graphcal' }).link"), '@string.special')
end)

t.test("Neovim's incoming calls list what depends on a value", function()
  local editor = open()
  editor:go_to('installed:')
  editor:lua('vim.lsp.buf.incoming_calls()')
  t.eventually(function()
    local names = editor:lua('return vim.tbl_map(function(item) return item.text end, vim.fn.getqflist())')
    t.equal(names, { 'in_use', 'dry_mass' })
  end)
end)

t.test('a kind of hint is turned off by a setting, and on by a command', function()
  local config = "vim.lsp.config('graphcal', { settings = { graphcal = { inlayHints = { slotNames = false } } } })"
  local editor = t.open({ config = config })
  wait_for_hint(editor, 'node peak_load', '43 W')
  t.equal(hint_at(editor, '_,       _'), '')
  editor:type(':GraphcalHints slotNames<CR>')
  wait_for_hint(editor, '_,       _', 'draw')
  editor:type(':GraphcalHints<CR>')
  t.equal(editor:lua('return vim.lsp.inlay_hint.is_enabled({ bufnr = 0 })'), false)
end)

t.test('a completion expands its snippet, and the menu opens by itself for a user who asks', function()
  local function complete(editor, keys, label)
    editor:lua('vim.api.nvim_input(...)', keys)
    t.eventually(function()
      t.contains(editor:lua('return vim.inspect(vim.fn.complete_info({ "items" }))'), label)
    end)
  end
  local editor = t.open_served({ text = 'node root: Dimensionless = ', config = "vim.o.completeopt = 'menuone'" })
  complete(editor, 'Asqrt<C-x><C-o>', 'sqrt')
  editor:lua("vim.api.nvim_input('<C-y>')")
  t.eventually(function()
    t.equal(editor:text(), 'node root: Dimensionless = sqrt()')
  end)
  vim.fn.jobstop(editor.channel)
  local config = [[vim.lsp.config('graphcal', { on_attach = function(client, buffer)
    vim.lsp.completion.enable(true, client.id, buffer, { autotrigger = true })
  end })]]
  complete(t.open_served({ text = 'param gain: Int; node b: Int = ', config = config:gsub('\n', ' ') }), 'A@', 'gain')
end)

t.test('formatting leaves multi-declarations as they were typed', function()
  local editor = open()
  editor:go_to('8.0 W')
  editor:type('i   <Esc>')
  local wanted = editor:text()
  editor:go_to('= 35.0 min')
  editor:type('i   <Esc>')
  editor:lua('vim.lsp.buf.format({ timeout_ms = 30000 })')
  t.equal(editor:text(), wanted)
end)

t.test('the edition is sent at the start, and when it changes', function()
  local config = "vim.lsp.config('graphcal', { settings = { graphcal = { edition = 'classic' } } })"
  local editor = t.open({ config = config })
  t.eventually(function()
    assert(#diagnostics(editor) > 0, 'a file of the latest release passed as classic')
  end)
  editor:type(':GraphcalEdition latest<CR>')
  t.eventually(function()
    t.equal(diagnostics(editor), {})
  end)
end)

t.test('a command changes the significant digits', function()
  local editor = open()
  editor:type('Gonode third: Length = 1.0 km / 3.0;<Esc>')
  editor:type(':GraphcalDigits 2<CR>')
  t.eventually(function()
    local hover = editor:lua([[
      local place = vim.lsp.util.make_position_params(0, 'utf-16')
      place.position.character = 6
      return vim.inspect(vim.lsp.buf_request_sync(0, 'textDocument/hover', place))
    ]])
    t.contains(hover, '`0.33 km`')
  end)
end)

t.test('the status line shows the edition, and a command says why', function()
  local editor = open()
  t.eventually(function()
    t.contains(editor:lua('return vim.api.nvim_eval_statusline(vim.wo.statusline, { maxwidth = 200 }).str'), 'alpha.46')
  end)
  editor:type(':GraphcalEdition<CR>')
  t.eventually(function()
    t.contains(editor:messages(), 'the current edition (alpha.46), since')
  end)
end)

t.test("a user's own status line is left alone", function()
  t.equal(t.open_served({ config = "vim.o.statusline = '%f'" }):lua('return vim.wo.statusline'), '%f')
end)

t.test('a missing server is named, and found after a restart', function()
  local program = vim.fn.tempname()
  local editor = t.open({ config = ("vim.lsp.config('graphcal', { cmd = { %q, 'lsp' } })"):format(program) })
  t.eventually(function()
    t.contains(editor:messages(), program .. ' was not found')
  end)
  assert(vim.uv.fs_symlink(t.checkout .. '/build/graphcal-ls', program))
  editor:type(':GraphcalRestart<CR>')
  wait_for_hint(editor, 'node peak_load', '43 W')
end)

t.test('a crash is reported, and a restart leaves one server', function()
  local editor = open()
  local pid = editor:lua('return vim.api.nvim_get_proc_children(vim.fn.getpid())')
  vim.tbl_map(function(each)
    if vim.fn.readfile(('/proc/%d/comm'):format(each))[1] == 'graphcal-ls' then
      vim.uv.kill(each, 'sigkill')
    end
  end, pid)
  t.eventually(function()
    t.contains(editor:messages(), ':GraphcalRestart')
  end)
  for _ = 1, 2 do
    editor:type(':GraphcalRestart<CR>')
    wait_for_hint(editor, 'node peak_load', '43 W')
  end
  t.equal(editor:lua('return #vim.lsp.get_clients()'), 1)
end)

t.test(':checkhealth finds nothing wrong', function()
  local editor = open()
  editor:lua("vim.cmd('silent checkhealth graphcal')")
  t.contains(editor:text(), 'OK graphcal-ls')
  t.contains(editor:text(), 'OK highlights.scm')
  t.equal(editor:text():match('ERROR.*'), nil)
end)

t.test("a model in today's style has no error, and all its values", function()
  local editor = t.open_served({ text = [[
pub index Bay = { Fore, Mid, Aft };
param r: Length = 0.5 m;
param crates: Int = 7;
node rim: Length = 2 * PI * @r;
node pallets: Int = div_ceil(@crates, 4);
node cargo: Mass[Bay] = table[Bay] {
    Fore: 4.0 kg;
    Mid:  todo<Mass> {};
    Aft:  9.0 kg;
};
node aft: Mass = @cargo[Bay#Aft] * @crates;]] })
  wait_for_hint(editor, 'node rim', '3.141593 m')
  wait_for_hint(editor, 'node pallets', '2')
  wait_for_hint(editor, 'node cargo', '4 to 9 kg')
  wait_for_hint(editor, 'node aft', '63 kg')
  t.equal(diagnostics(editor), {})
  t.equal(editor:lua("return require('graphcal.status').text()"), 'alpha.46')
end)

local forgotten_sigil = 'param mass: Mass = 5.0 kg;\nnode twice: Mass = mass * 2.0;'

--- Waits for the warning on `mass`, and takes the code action whose title starts so.
local function mend_slip(editor, title)
  t.eventually(function()
    t.equal(diagnostics(editor), { 'mass' })
  end)
  editor:go_to('mass *')
  editor:lua(
    'local title = ... '
      .. 'vim.lsp.buf.code_action({ apply = true, filter = function(a) return vim.startswith(a.title, title) end })',
    title
  )
  t.eventually(function()
    t.equal(diagnostics(editor), {})
  end)
end

t.test('a forgotten @ is marked, and fixed in one step', function()
  local editor = t.open_served({ text = forgotten_sigil })
  mend_slip(editor, 'Add `@`')
  t.contains(editor:text(), '= @mass * 2.0')
end)

t.test('or the release is pinned, until the settings are saved without the pin', function()
  local editor = t.open_served({ text = forgotten_sigil })
  mend_slip(editor, 'Pin')
  local settings = editor:lua("return vim.fn.expand('%:p:h')") .. '/graphcal-ls.toml'
  t.equal(vim.fn.readfile(settings), { 'edition = "classic"' })
  editor:type(':split ' .. settings .. '<CR>dd:wq<CR>')
  t.eventually(function()
    t.equal(diagnostics(editor), { 'mass' })
  end)
end)
