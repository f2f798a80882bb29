-- Indents by brackets rather than by the syntax tree, since the text being typed seldom parses.

local M = {}

---@param number integer
---@return string
local function code_of(number)
  return vim.trim((vim.fn.getline(number):gsub('"[^"]*"', '""'):gsub('//.*', '')))
end

--- The nearest line above `number` that leaves a bracket open, unless a top-level declaration lies between.
---@param number integer
---@return integer?
local function opening_line(number)
  local closed = 0
  for above = number - 1, 1, -1 do
    local code = code_of(above)
    for bracket in code:reverse():gmatch('[][(){}]') do
      closed = closed + (bracket:find('[])}]') and 1 or -1)
      if closed < 0 then
        return above
      end
    end
    if closed == 0 and code:find('^%a') and vim.fn.indent(above) == 0 then
      return nil
    end
  end
  return nil
end

---@param number integer
---@return integer
function M.of_line(number)
  local code = code_of(number)
  local opening = opening_line(number)
  if opening and code:find('^[])}]') then
    return vim.fn.indent(opening)
  end
  local indent = opening and vim.fn.indent(opening) + vim.fn.shiftwidth() or 0
  -- A multi-declaration's `= table` hangs by half a step, or by the whole one that aligning gives it.
  if code:find('^=') then
    local whole = indent + vim.fn.shiftwidth()
    return vim.fn.indent(number) == whole and whole or indent + math.floor(vim.fn.shiftwidth() / 2)
  end
  local continues = code:find('^[-+*/]%s') or code:find('^&&') or code:find('^||') or code:find('^%->')
  return (continues or code_of(number - 1):find('=$')) and indent + vim.fn.shiftwidth() or indent
end

return M
