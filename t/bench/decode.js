// The njs peer: decodes the body, checks nothing, and proxies the request.
// Only a content handler is given the body, hence the redirect.

/** @param {NginxHTTPRequest} r */
function decode(r) {
    try {
        JSON.parse(r.requestText);
    } catch (e) {
        r.return(400);
        return;
    }

    r.internalRedirect("@backend");
}

export default { decode };
