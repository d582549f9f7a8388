-- A wrk script: posts one file, and checks the status of every response.
-- Usage: wrk -t1 -s post.lua URL -- FILE STATUS

local thread
local expected

function setup(only_thread)
    thread = only_thread
end

function init(args)
    local file = assert(io.open(args[1], "rb"))

    wrk.method = "POST"
    wrk.headers["Content-Type"] = "application/json"
    wrk.body = file:read("*a")
    file:close()

    expected = tonumber(args[2])
    unexpected = 0

    print("ready")
    io.flush()
end

function response(status)
    if status ~= expected then
        unexpected = unexpected + 1
    end
end

function done(summary, latency)
    local errors = summary.errors

    print(string.format(
        "result requests=%d elapsed=%d p99=%d unexpected=%d broken=%d",
        summary.requests, summary.duration, latency:percentile(99),
        thread:get("unexpected"),
        errors.connect + errors.read + errors.write + errors.timeout))
end
