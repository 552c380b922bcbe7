-- CommonMark, wrapped to the width that it is rendered at.

local doc = require 'doclayout'
local writer = require 'genpretty.writer'

--- Any word may come to stand first on a line, so what would start a block there is escaped too.
local function escape(text)
  return (text:gsub('[\\`*_~%[%]<>&#!]', '\\%0'):gsub('^[-+=]', '\\%0'):gsub('^(%d+)([.)])', '%1\\%2'))
end

--- More backticks than the code has in a row.
local function fence(code, least)
  for run in code:gmatch('`+') do least = math.max(least, #run + 1) end
  return ('`'):rep(least)
end

local function list(entries, w, marker)
  local docs, gap = {}, doc.cr
  for _, blocks in ipairs(entries) do
    if blocks[1] and writer.name(blocks[1]) == 'Para' then gap = doc.blankline end
  end
  for index, blocks in ipairs(entries) do
    docs[index] = doc.hang(w:write_children(blocks, gap), #marker(index), marker(index))
  end
  return doc.concat(docs, gap)
end

local markdown = writer.strict {
  list = function(inlines, w) return w:write_children(inlines) end,
  Pandoc = function(node, w) return w:write_children(node.blocks, doc.blankline) end,

  Plain = function(node, w) return w(node[1]) end,
  Para = function(node, w) return w(node[1]) end,
  Header = function(node, w) return doc.nowrap(('#'):rep(node[1]) .. ' ' .. w(node[3])) end,
  CodeBlock = function(node)
    local ticks = fence(node[2], 3)
    return doc.literal(ticks .. (node[1][2][1] or '')) / node[2] / ticks
  end,
  BlockQuote = function(node, w) return w:write_children(node[1], doc.blankline):prefixed('> ') end,
  BulletList = function(node, w) return list(node[1], w, function() return '- ' end) end,
  OrderedList = function(node, w)
    local ending = node[1][3].t == 'OneParen' and ') ' or '. '
    return list(node[2], w, function(index) return node[1][1] + index - 1 .. ending end)
  end,

  Str = function(node) return escape(node[1]) end,
  Space = function() return doc.space end,
  Emph = function(node, w) return '*' .. w(node[1]) .. '*' end,
  Strong = function(node, w) return '**' .. w(node[1]) .. '**' end,
  Code = function(node)
    local ticks, pad = fence(node[2], 1), node[2]:find('`') and ' ' or ''
    return ticks .. pad .. node[2] .. pad .. ticks
  end,
  Link = function(node, w)
    local url, title = node[3][1]:gsub('[\\<>&]', '\\%0'), node[3][2]:gsub('[\\"&]', '\\%0')
    return '[' .. w(node[2]) .. '](<' .. url .. '>' .. (title == '' and '' or ' "' .. title .. '"') .. ')'
  end,
}

function Writer(document)
  return markdown(document)
end
