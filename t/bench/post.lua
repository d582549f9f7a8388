-- A wrk script that posts one file.
-- Usage: wrk -t1 -s post.lua URL -- FILE
--
-- It has no response() function, which would make wrk too slow to keep a
-- gateway busy. wrk itself counts the responses with a status of 400 or more.

function init(args)
    local file = assert(io.open(args[1], "rb"))

    wrk.method = "POST"
    wrk.headers["Content-Type"] = "application/json"
    wrk.body = file:read("*a")
    file:close()

    print("ready")
    io.flush()
end

function done(summary, latency)
    local errors = summary.errors

    print(string.format(
        "result requests=%d elapsed=%d p99=%d slowest=%d refused=%d broken=%d",
        summary.requests, summary.duration, latency:percentile(99),
        latency.max, errors.status,
        errors.connect + errors.read + errors.write + errors.timeout))
end
