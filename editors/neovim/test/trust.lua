-- Plugins run only in a folder that the user has trusted.

local t = require('harness')

local function copy_of_example()
  local folder = vim.fn.tempname()
  vim.fn.system({ 'cp', '-r', t.checkout .. '/examples/balloon', folder })
  return folder .. '/balloon.gcl'
end

local function wait_for_ceiling(editor, words)
  t.eventually(function()
    editor:go_to('node ceiling')
    local label = editor:lua([[
      for _, each in ipairs(vim.lsp.inlay_hint.get({ bufnr = 0 })) do
        if each.inlay_hint.position.line == vim.fn.line('.') - 1 then
          return vim.inspect(each.inlay_hint)
        end
      end
      return ''
    ]])
    t.contains(label, words)
  end)
end

t.test(':GraphcalTrust runs the plugins of one folder, and with ! stops', function()
  local trusted, other = copy_of_example(), copy_of_example()
  local no_grant = "vim.lsp.config('graphcal', { settings = { graphcal = { workspaceTrusted = true } } })"
  local editor = t.open({ config = no_grant })
  editor:lua('vim.cmd.edit(...)', trusted)
  wait_for_ceiling(editor, 'trust')
  editor:type(':GraphcalTrust<CR>')
  wait_for_ceiling(editor, '12 km')
  editor:lua('vim.cmd.edit(...)', other)
  wait_for_ceiling(editor, 'trust')
  editor:lua('vim.cmd.edit(...)', trusted)
  editor:type(':GraphcalTrust!<CR>')
  wait_for_ceiling(editor, 'trust')
end)

t.test('a folder that vim.secure has allowed is trusted from the start, and one that it denies is not', function()
  local allowed, denied = copy_of_example(), copy_of_example()
  local editor = t.open()
  for action, file in pairs({ allow = allowed, deny = denied }) do
    local buffer = editor:lua('return vim.fn.bufadd(...)', vim.fs.dirname(file))
    editor:lua('vim.secure.trust(...)', { action = action, bufnr = buffer })
  end
  editor:lua('vim.cmd.edit(...)', allowed)
  wait_for_ceiling(editor, '12 km')
  editor:lua('vim.cmd.edit(...)', denied)
  wait_for_ceiling(editor, 'trust')
end)
