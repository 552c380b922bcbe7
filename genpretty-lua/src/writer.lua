-- The module `genpretty.writer`.
--
-- A *leaf* is a plain string, number or boolean. Any other value is a *node*: a table of the value's
-- own fields and entries. A node's metadata is in its metatable, so no field is ever
-- shadowed. The leaves inside a node have metadata too. Below, it is called `info`:
--
--   value              the leaf or node itself
--   number             the number by which Rust knows the value
--   source             Rust's functions `path` and `layout`, which take that number
--   kind               as in `struct` or `string`
--   key                the metadata of its key in a map, or only the `value` of a field's name
--   name, type, text   of a node, as in Rust
--   children           of a node, the metadata of each child in order

local host = ...
local to_doc, layout_leaf, concat = host.to_doc, host.layout_leaf, host.concat
-- A script may well have a global of its own called `type`.
local error, ipairs, pairs, rawget, tostring, type = error, ipairs, pairs, rawget, tostring, type
local getmetatable, setmetatable, remove = getmetatable, setmetatable, table.remove

--- The metadata of a node, or nil for any other value.
local function metadata(value)
  local meta = getmetatable(value)
  return type(meta) == 'table' and rawget(meta, '__name') == 'Node' and meta or nil
end

local function is_leaf(value)
  local of = type(value)
  return of == 'string' or of == 'number' or of == 'boolean'
end

local Writer = { __name = 'Writer' }
Writer.__index = Writer

local accepts = {
  node = metadata,
  ['node, string, number or boolean'] = function(value) return is_leaf(value) or metadata(value) end,
  ['Doc, string or nil'] = function(value) return value == nil or to_doc(value) end,
  table = function(value) return type(value) == 'table' end,
  writer = function(value) return getmetatable(value) == Writer end,
}
local VALUE = 'node, string, number or boolean'

--- Checks an argument of the public function `callee`. An error points at the script's line.
local function check(value, expected, position, name, callee)
  if not accepts[expected](value) then
    local message = "bad argument #%d '%s' to '%s' (%s expected, got %s)"
    error(message:format(position, name, callee, expected, type(value)), 3)
  end
end

local function source_of(info)
  return info.source.layout and info.source or error('a node is used after its Writer returned', 0)
end

local function path(info)
  return source_of(info).path(info.number)
end

local function at(info)
  return info and (' at `%s`'):format(path(info)) or ''
end

local function in_order(node)
  local children, index = metadata(node).children, 0
  return function()
    index = index + 1
    local child = children[index]
    if not child then return nil end
    if child.key then return child.key.value, child.value end
    return index, child.value
  end
end

local function node_to_string(node)
  local info = metadata(node)
  return source_of(info).layout(info.number, {}):render()
end

--- Makes the value of one node. A key comes right before the child that it belongs to.
local function add(source, values, number, parent, is_key, leaf, kind, name, type_name, text)
  local info = { source = source, number = number, kind = kind, value = leaf }
  if leaf == nil then
    info.name = name
    info.type = type_name
    info.text = text
    info.children = {}
    info.__name = 'Node'
    info.__pairs = in_order
    info.__tostring = node_to_string
    info.value = setmetatable({}, info)
  end
  values[number] = info.value
  local outer = parent and metadata(values[parent])
  if not outer then return end
  if is_key then
    -- The name of a field is a string, and is not a value to be written.
    local is_field = outer.kind == 'struct' or outer.kind == 'tuple'
    outer.next_key = is_field and { value = text or info.value } or info
    return
  end
  info.key = outer.next_key
  outer.next_key = nil
  outer.children[#outer.children + 1] = info
  local index = #outer.children
  if info.key then index = info.key.value end
  -- NaN, the one value that differs from itself, cannot be the key of a table.
  if index == index then outer.value[index] = info.value end
end

--- The kind, name and type of a value, by which its handler is chosen.
local function identity(value)
  local info = metadata(value)
  if info then return info.kind, info.name, info.type end
  return type(value), ''
end

--- The keys of the handlers for a value, in the order in which they are tried.
local function handler_keys(value)
  return { host.handler_keys(identity(value)) }
end

--- The key and the function of the handler that a writer has for a value, if any.
local function handler_for(writer, value)
  local handlers = writer.handlers
  for _, key in ipairs(handler_keys(value)) do
    if handlers[key] then return key, handlers[key] end
  end
end

--- What the handler of `base` makes of a value, or nil if the default layout is to be used.
local function handle(writer, base, value, info)
  local key, handler = handler_for(base, value)
  if not handler then
    if base.is_strict then error(host.no_handler_message(identity(value)) .. at(info), 0) end
    return nil
  end
  local result = handler(value, writer)
  local message = "bad result of the handler '%s'%s (Doc, string or number expected, got %s)"
  return to_doc(result) or error(message:format(key, at(info), type(result)), 0)
end

--- The default layout of a value. The handlers of its descendants run first, in printed order.
local function layout(writer, value, info)
  if not info then return layout_leaf(value) end
  local written, to_visit = {}, { info }
  while #to_visit > 0 do
    local inner = remove(to_visit)
    local doc = inner ~= info and handle(writer, writer, inner.value, inner)
    if doc then
      written[inner.number] = doc
    elseif inner.children then
      for index = #inner.children, 1, -1 do
        local child = inner.children[index]
        to_visit[#to_visit + 1] = child
        to_visit[#to_visit + 1] = child.key and child.key.number and child.key or nil
      end
    end
  end
  return source_of(info).layout(info.number, written)
end

local function write(writer, base, value, info)
  return handle(writer, base, value, info) or layout(writer, value, info)
end

function Writer:__call(value)
  check(value, VALUE, 1, 'node', 'writer')
  return write(self, self, value, metadata(value))
end

function Writer:write_as(base, value)
  check(self, 'writer', 0, 'self', 'write_as')
  check(base, 'writer', 1, 'base', 'write_as')
  check(value, VALUE, 2, 'node', 'write_as')
  return write(self, base, value, metadata(value))
end

function Writer:write_children(node, separator)
  check(self, 'writer', 0, 'self', 'write_children')
  check(node, 'node', 1, 'node', 'write_children')
  check(separator, 'Doc, string or nil', 2, 'separator', 'write_children')
  local docs = {}
  for index, child in ipairs(metadata(node).children) do
    docs[index] = write(self, self, child.value, child)
  end
  return concat(docs, separator)
end

function Writer:layout(value)
  check(self, 'writer', 0, 'self', 'layout')
  check(value, VALUE, 1, 'node', 'layout')
  return layout(self, value, metadata(value))
end

local function derive(base, overrides, callee)
  local handlers = {}
  for key, handler in pairs(base.handlers) do handlers[key] = handler end
  for key, handler in pairs(overrides) do
    if type(key) ~= 'string' or type(handler) ~= 'function' then
      local message = "bad argument #1 'handlers' to '%s' (functions by name expected, got a %s at %s)"
      error(message:format(callee, type(handler), tostring(key)), 3)
    end
    handlers[key] = handler
  end
  return setmetatable({ handlers = handlers, is_strict = base.is_strict }, Writer)
end

function Writer:variant(handlers)
  check(self, 'writer', 0, 'self', 'variant')
  check(handlers, 'table', 1, 'handlers', 'variant')
  return (derive(self, handlers, 'variant'))
end

local module = {}

for callee, is_strict in pairs { make = false, strict = true } do
  module[callee] = function(handlers)
    check(handlers, 'table', 1, 'handlers', callee)
    return (derive({ handlers = {}, is_strict = is_strict }, handlers, callee))
  end
end

for _, property in ipairs { 'name', 'type', 'kind', 'text', 'path' } do
  module[property] = function(node)
    check(node, 'node', 1, 'node', property)
    if property == 'path' then return path(metadata(node)) end
    return metadata(node)[property]
  end
end

return { module = module, add = add }
