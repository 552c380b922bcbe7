-- Makes a document of a term of doclayout.jsonl, with the functions of the module `layout`.
local operators = {
  beside_space = function(a, b) return a + b end,
  above = function(a, b) return a / b end,
  above_blank = function(a, b) return a // b end,
}

local function build(layout, term)
  if type(term) == 'string' then return layout.literal(term) end
  local name = term[1]
  if #term == 1 and name ~= 'concat' then return layout[name] end
  local arguments = {}
  for at = 2, #term do
    local argument = term[at]
    arguments[at - 1] = type(argument) == 'table' and build(layout, argument) or argument
  end
  local a, b, c = table.unpack(arguments)
  if operators[name] then return operators[name](layout.empty .. a, b) end
  if name == 'concat' then return layout.concat(arguments) end
  -- A term has its document last, and pandoc's functions have it first.
  if c then return layout[name](c, a, b) end
  if b then return layout[name](b, a) end
  return layout[name](a)
end

return build
