-- Writes random documents with their layouts under pandoc, as in doclayout.jsonl. The documents
-- keep clear of the bugs of pandoc's library that docs/documents.md lists.
-- Usage: pandoc lua doclayout.lua SEED COUNT > doclayout.jsonl

local build = dofile(pandoc.path.directory(arg[0]) .. '/../build.lua')
math.randomseed(tonumber(arg[1]))

local function pick(choices) return choices[math.random(#choices)] end

local function word()
  return pick { 'a', 'of', '42', 'the', 'wrap', 'e.g.', 'café', 'block', '日本語', 'layout', 'document' }
end

local function spaced(item)
  local line = { 'concat', item() }
  for _ = 1, math.random(0, 6) do
    table.insert(line, { 'space' })
    table.insert(line, item())
  end
  return line
end

local function words() return spaced(word) end

local function prose()
  return spaced(function()
    return pick {
      word(), word(), word(), word(), word(), word(),
      { 'concat', { 'after_break', '\\' }, word() },
      { 'concat', word(), { 'before_non_blank', '{}' }, pick { '', '', word() } },
      { 'nowrap', words() },
      { 'inside', '*', '*', words() },
      { 'beside_space', word(), word() },
      { pick { 'parens', 'brackets', 'braces', 'quotes', 'double_quotes' }, words() },
    }
  end)
end

local function row()
  local cells = { 'concat', { 'vfill', '| ' } }
  for _ = 1, math.random(3) do
    table.insert(cells, { pick { 'lblock', 'cblock', 'rblock' }, math.random(9, 14), words() })
    table.insert(cells, { 'vfill', ' |' })
  end
  return cells
end

local function blank() return pick { { 'cr' }, { 'blankline' }, { 'blanklines', 2 } } end

local function section(depth)
  if depth == 0 then return pick { prose, prose, row } () end
  local function inner() return section(math.random(0, depth - 1)) end
  local function maybe() return math.random(4) == 1 and { 'empty' } or inner() end
  return pick {
    function() return { 'nest', math.random(4), inner() } end,
    function() return { 'hang', math.random(2, 4), pick { '- ', '12. ' }, inner() } end,
    function() return { 'prefixed', pick { '> ', '-- ' }, inner() } end,
    function() return { 'flush', inner() } end,
    function() return { 'above', inner(), maybe() } end,
    function() return { 'above_blank', inner(), maybe() } end,
    function() return { 'concat', inner(), blank(), blank(), inner() } end,
    function() return { 'chomp', { 'concat', inner(), pick { blank(), { 'space' } } } } end,
    function() return { 'nestle', { 'concat', blank(), inner() } } end,
  } ()
end

for _ = 1, tonumber(arg[2]) do
  local term, width = section(math.random(0, 4)), pick { 12, 20, 30, 40, 72, false } or nil
  local out = pandoc.layout.render(build(pandoc.layout, term), width):gsub(' +\n', '\n'):gsub(' +$', '')
  print(pandoc.json.encode { width = width or pandoc.json.null, doc = term, out = out })
end
