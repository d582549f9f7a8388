"use strict";

const js = require("@eslint/js");
const globals = require("globals");

module.exports = [
    js.configs.recommended,
    {
        rules: {
            // njs has no catch clause without a binding.
            "no-unused-vars": ["error", { caughtErrors: "none" }],
            "curly": "error",
            "eqeqeq": "error",
            "prefer-const": "error",
        },
    },
    {
        files: ["**/*.cjs"],
        languageOptions: {
            globals: { console: false, performance: false, process: false },
        },
    },
    {
        files: ["**/*.mjs"],
        languageOptions: { globals: globals.nodeBuiltin },
    },
    {
        files: ["examples/form/*.js", "t/form/*.mjs"],
        languageOptions: { globals: globals.browser },
    },
];
