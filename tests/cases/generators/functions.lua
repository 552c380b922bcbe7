-- Calls every function, method and operator of a doclayout module and prints what each call gives.
-- With pandoc's module, the output is ../functions.txt.
-- Usage: pandoc lua functions.lua > ../functions.txt

local layout = pandoc and pandoc.layout or require 'doclayout'

local samples = {
  "L.empty", "''", "'word'", "42", "1.5", "'two\\nlines'", "'end\\n'", "'\\nstart'", "'a\\n\\nb\\n\\n'",
  "'日本語 café'", "L.cr", "L.blankline", "L.literal 'one' + 'two' + 'three'",
  "L.literal 'a' .. L.space .. L.space .. 'b' .. L.space", "L.literal 'a' // 'bb' / 'ccc'",
  "L.blankline .. 'a' .. L.blanklines(2)", "L.nest(L.literal 'a' + 'bb', 2)",
  "L.lblock(L.literal 'a' + 'bb', 3) .. L.vfill '|'",
}

-- In each call, D stands for each sample in turn.
local calls = {
  "D", "L.literal 'x' .. D", "D .. L.literal 'x'", "L.literal 'x' + D", "D + L.literal 'x'",
  "L.literal 'x' / D", "D / L.literal 'x'", "L.literal 'x' // D", "D // L.literal 'x'",
  "L.concat { 'x', D, 'y' }", "L.concat({ D, 'x', D }, ', ')", "L.concat({ 'x', 'y' }, D)",
  "L.after_break '>' .. D .. L.after_break '>' .. 'x'", "'x' .. L.before_non_blank '{}' .. D",
  "L.before_non_blank(D) .. 'x'", "D .. L.blanklines(0) .. 'x'", "D .. L.blanklines(3) .. 'x'",
  "L.nest(D, 2)", "L.nest(D, -2)", "L.hang(D, 2, '- ')", "L.prefixed(D, '> ')",
  "L.nest('x' .. L.cr .. L.flush(D), 2)", "L.nowrap(D)", "L.chomp(D) .. 'x'", "'x' .. L.nestle(D)",
  "L.inside(D, '<', '>')", "L.parens(D)", "L.brackets(D)", "L.braces(D)", "L.quotes(D)",
  "L.double_quotes(D)", "L.lblock(D, 12) .. L.vfill '|'", "L.cblock(D, 12) .. L.vfill '|'",
  "L.vfill '|' .. L.rblock(D, 12)", "L.bold(D)", "L.italic(D)", "L.underlined(D)",
  "L.strikeout(D)", "L.fg(D, 'red')", "L.bg(D, 'blue')", "(L.empty .. D):nest(1):parens()",
  "L.is_empty(D)", "L.height(D)", "L.offset(D)", "L.min_offset(D)", "L.update_column(D, 0)",
  "L.update_column(D, 5)", "L.render(D, 0)", "L.render(D, 4, 'plain')", "tostring(L.empty .. D)",
  "L.empty .. D == L.empty .. D", "L.empty .. D == L.literal 'word'",
}

local function show(value)
  if type(value) == 'userdata' then
    return show(layout.render(value)) .. ' ' .. show(layout.render(value, 6))
  end
  return '"' .. tostring(value):gsub(' +\n', '\n'):gsub(' +$', ''):gsub('\n', '\\n') .. '"'
end

local function try(code)
  print(code .. ' => ' .. show(assert(load('local L = ...; return ' .. code))(layout)))
end

for _, call in ipairs(calls) do
  for _, sample in ipairs(samples) do
    try((call:gsub('D', function() return '(' .. sample .. ')' end)))
  end
end
for _, text in ipairs { '', 'abc', '日本語', 'e\u{301}', '🙂', '👩‍🔬', '👍🏽', '🇩🇪', '❤️' } do
  try("L.real_length '" .. text .. "'")
end
