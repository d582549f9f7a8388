std = "ngx_lua"
max_line_length = 80

-- wrk calls a script's global functions, and reads a thread's global results.
files["t/bench/post.lua"] = {
    std = "luajit",
    globals = { "wrk", "setup", "init", "response", "done", "unexpected" },
}
