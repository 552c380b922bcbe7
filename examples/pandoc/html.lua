local doc = require 'doclayout'
local writer = require 'genpretty.writer'

local entities = { ['&'] = '&amp;', ['<'] = '&lt;', ['>'] = '&gt;', ['"'] = '&quot;' }

local function element(tag, content)
  return '<' .. tag .. '>' .. content .. '</' .. tag .. '>'
end

local function block(tag, content, attributes)
  return doc.literal('<' .. tag .. (attributes or '') .. '>') / doc.nest(content, 2) / ('</' .. tag .. '>')
end

local function items(list, w)
  local all = doc.empty
  for _, blocks in ipairs(list) do
    all = all / block('li', w:write_children(blocks, doc.cr))
  end
  return all
end

local html = writer.strict {
  string = function(text) return (text:gsub('[&<>"]', entities)) end,
  list = function(inlines, w) return w:write_children(inlines) end,
  Pandoc = function(node, w) return w:write_children(node.blocks, doc.cr) end,

  Plain = function(node, w) return w(node[1]) end,
  Para = function(node, w) return element('p', w(node[1])) end,
  Header = function(node, w) return element('h' .. node[1], w(node[3])) end,
  CodeBlock = function(node, w) return doc.flush(element('pre', element('code', w(node[2])))) end,
  BlockQuote = function(node, w) return block('blockquote', w:write_children(node[1], doc.cr)) end,
  BulletList = function(node, w) return block('ul', items(node[1], w)) end,
  OrderedList = function(node, w) return block('ol', items(node[2], w), (' start="%d"'):format(node[1][1])) end,

  Str = function(node, w) return w(node[1]) end,
  Space = function() return doc.space end,
  Emph = function(node, w) return element('em', w(node[1])) end,
  Strong = function(node, w) return element('strong', w(node[1])) end,
  Code = function(node, w) return element('code', w(node[2])) end,
  Link = function(node, w)
    local url, title = node[3][1], node[3][2]
    local attributes = 'href="' .. w(url) .. (title == '' and '' or '" title="' .. w(title)) .. '"'
    return '<a ' .. attributes .. '>' .. w(node[2]) .. '</a>'
  end,
}

function Writer(document)
  return html(document)
end

return html
