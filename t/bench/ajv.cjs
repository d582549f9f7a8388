// Usage: node ajv.cjs FILE
//
// Prints the nanoseconds that JSON.parse() and Ajv take to get from the bytes
// of a valid application to a verdict, once V8 has compiled the validator.

"use strict";

const fs = require("node:fs");
const Ajv = require("ajv/dist/2020");
const addFormats = require("ajv-formats");

const ajv = new Ajv({ allErrors: true, strict: false });

addFormats(ajv, ["date", "date-time", "email", "ipv4", "ipv6"]);

const validate = ajv.compile(require("./ajv-schema.json"));

/**
 * @param {Buffer} body
 * @param {number} milliseconds how long to go on for
 * @returns {number} nanoseconds for one body
 */
function time(body, milliseconds) {
    const start = performance.now();
    let count = 0;

    while (performance.now() - start < milliseconds) {
        if (!validate(JSON.parse(body.toString()))) {
            throw new Error(ajv.errorsText(validate.errors));
        }

        count++;
    }

    return (performance.now() - start) * 1e6 / count;
}

const application = fs.readFileSync(process.argv[2]);

time(application, 400);
console.log(time(application, 50));
