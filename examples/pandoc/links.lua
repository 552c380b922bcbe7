-- HTML for paper: a link shows its address. Everything else is as in html.lua.

local printed = require('html'):variant {
  Link = function(node, w) return w(node[2]) + ('(' .. w(node[3][1]) .. ')') end,
}

function Writer(document)
  return printed(document)
end
