// Shows the gateway's errors and warnings beside the fields of a form.  The
// form's data-check is a location with "account_validate_reply warnings".

/**
 * @typedef {HTMLInputElement | HTMLSelectElement} Control
 * @typedef {{rule: string, field: string, message: string}} Violation
 * @typedef {Violation & {level: "error" | "warning"}} Note
 */

const PAUSE_MS = 300;

const form = document.querySelector("form");
const scan = document.querySelector("#scan");
const agree = document.querySelector("#agree");
const status = document.querySelector("#status");

/** @type {Control[]} The controls that have a place for notes. */
const controls = [...form.querySelectorAll("[aria-describedby]")];

/** @type {Set<EventTarget>} A field has no notes until it has been visited. */
const visited = new Set();

// The scan is checked apart, so that it is not uploaded again with each key.
const fieldsCheck = { notes: [], request: new AbortController() };
const scanCheck = { notes: [], request: new AbortController() };

let timer = 0;
let sending = false;

/** @returns {object} The application without its documents. */
function readFields() {
    const body = {};

    for (const control of form.querySelectorAll("[name*='.']")) {
        const [section, key] = control.name.split(".");
        const value = control.value.trim();

        body[section] ??= {};

        if (control.type === "checkbox") {
            body[section][key] = control.checked;
        } else if (value !== "") {
            body[section][key] = "list" in control.dataset ? [value] : value;
        }
    }

    if (agree.checked) {
        // A page does not know its own address: your server must put it in.
        body.agreements = [{
            agreement: "customer_agreement",
            signed_at: new Date().toISOString(),
            ip_address: "203.0.113.24",
        }];
    }

    return body;
}

/** @returns {Promise<object>} The application's documents, if it has any. */
async function readScan() {
    const [file] = scan.files;

    if (!file) {
        return {};
    }

    const url = await new Promise((resolve, reject) => {
        const reader = new FileReader();

        reader.onload = () => resolve(reader.result);
        reader.onerror = () => reject(reader.error);
        reader.readAsDataURL(file);
    });

    return {
        documents: [{
            document_type: "identity_verification",
            mime_type: file.type,
            content: url.slice(url.indexOf(",") + 1),
        }],
    };
}

/**
 * @param {string} url
 * @param {object} body
 * @param {AbortSignal} [signal]
 * @returns {Promise<Note[]>} Rejects if the answer is not a verdict.
 */
async function post(url, body, signal) {
    const response = await fetch(url, {
        method: "POST",
        headers: { "Content-Type": "application/json" },
        body: JSON.stringify(body),
        signal,
    });
    const { errors = [], warnings = [] } = await response.json();

    if (!response.ok && errors.length === 0) {
        throw new Error(`status ${response.status}`);
    }

    // Only a scan can make the body too large.
    if (response.status === 413) {
        errors[0].field = scan.name;
    }

    return [
        ...errors.map((error) => ({ ...error, level: "error" })),
        ...warnings.map((warning) => ({ ...warning, level: "warning" })),
    ];
}

/**
 * @param {Note} note
 * @returns {Control | undefined} For "documents[0].content", "documents".
 */
function controlOf(note) {
    return controls.find(({ name }) => name === note.field.split("[")[0]);
}

/**
 * Writes notes as text, never as markup: a message may quote a client's key.
 *
 * @param {HTMLElement} place
 * @param {Note[]} notes
 */
function write(place, notes) {
    const lines = notes.map(({ level, rule, message }) => {
        const line = document.createElement("p");
        const label = document.createElement("strong");

        label.textContent = level === "error" ? "Error: " : "Warning: ";
        line.className = level;
        line.dataset.rule = rule;
        line.append(label, message);

        return line;
    });

    // A screen reader would read the same notes out again.
    if (lines.map((line) => line.textContent).join("") !== place.textContent) {
        place.replaceChildren(...lines);
    }
}

function showNotes() {
    for (const control of controls.filter((each) => visited.has(each))) {
        const { notes } = control === scan ? scanCheck : fieldsCheck;
        const own = notes.filter((note) => controlOf(note) === control);

        write(document.getElementById(`${control.id}-notes`), own);
        control.ariaInvalid = own.some(({ level }) => level === "error");
    }
}

/**
 * Checks a part of the form.  Its earlier check is called off, so that a late
 * answer cannot replace a newer one.
 *
 * @param {{notes: Note[], request: AbortController}} part
 * @param {() => object | Promise<object>} read
 */
async function check(part, read) {
    part.request.abort();
    part.request = new AbortController();

    const { signal } = part.request;

    try {
        part.notes = await post(form.dataset.check, await read(), signal);
    } catch {
        if (signal.aborted) {
            return;
        }

        part.notes = [];
        status.textContent = "The form cannot be checked now. You can send it.";
    }

    showNotes();
}

/** @returns {Promise<void>} Once the outcome is on the page. */
async function send() {
    // The last keys may not have been checked yet.
    clearTimeout(timer);
    await check(fieldsCheck, readFields);

    const body = { ...readFields(), ...await readScan() };
    const errors = await post(form.action, body);

    if (errors.length === 0) {
        status.textContent = "Thank you. Your application has been sent.";
        return;
    }

    for (const part of [fieldsCheck, scanCheck]) {
        part.request.abort();
        part.notes = [
            ...errors,
            ...part.notes.filter(({ level }) => level === "warning"),
        ];
    }

    controls.forEach((control) => visited.add(control));
    showNotes();
    write(status, errors.filter((error) => !controlOf(error)));
    status.prepend("The application was not sent. Please correct the errors.");
    form.querySelector("[aria-invalid=true]")?.focus();
}

form.addEventListener("input", ({ target }) => {
    visited.add(target);
    status.textContent = "";

    if (target === scan) {
        check(scanCheck, readScan);
        return;
    }

    clearTimeout(timer);
    timer = setTimeout(check, PAUSE_MS, fieldsCheck, readFields);
});

// A field that is passed over gets its notes too.
form.addEventListener("focusout", ({ target }) => {
    if (controls.includes(target) && !visited.has(target)) {
        visited.add(target);
        check(fieldsCheck, readFields);
    }
});

form.addEventListener("submit", async (event) => {
    event.preventDefault();

    if (sending) {
        return;
    }

    if (!agree.checked) {
        status.textContent = "Please accept the customer agreement first.";
        agree.focus();
        return;
    }

    sending = true;
    status.textContent = "Sending…";

    try {
        await send();
    } catch {
        status.textContent = "Something went wrong. Please try again later.";
    } finally {
        sending = false;
    }
});
