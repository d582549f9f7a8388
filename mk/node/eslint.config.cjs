"use strict";

const js = require("@eslint/js");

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
];
