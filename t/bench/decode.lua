-- The Lua peer: decodes the body, checks nothing, and lets the request go on.

local cjson = require("cjson.safe")

return function()
    ngx.req.read_body()

    if cjson.decode(ngx.req.get_body_data()) == nil then
        return ngx.exit(ngx.HTTP_BAD_REQUEST)
    end
end
