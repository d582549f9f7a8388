// examples/form in headless Chromium, served the way "make run" serves it.
// "make test-form" runs this.  With SCREENSHOT=FILE it saves a picture too.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import {
    mkdtempSync, readFileSync, rmSync, truncateSync, writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { after, before, test } from "node:test";

// Unlike import, require looks in NODE_PATH.
const require = createRequire(import.meta.url);
const { chromium } = require("playwright-core");
const axe = require("axe-core");

const DESKTOP = { width: 1160, height: 800 };
const PHONE = { width: 320, height: 640 };

const GOOD = {
    given: "Ines",
    family: "Okafor",
    born: "1991-09-23",
    ssn: "542-37-8164",
    email: "ines.okafor@example.com",
    phone: "+15035550187",
    street: "2150 Larkspur Way",
    city: "Portland",
    state: "OR",
    zip: "97205",
};

const FAULTY = { ssn: "666-37-8164", phone: "", street: "P.O. Box 718" };

// Any PNG will do for a passport.
const PASSPORT = {
    name: "passport.png",
    mimeType: "image/png",
    buffer: Buffer.from("89504e470d0a1a0a0000000d49484452", "hex"),
};

const folder = mkdtempSync(`${tmpdir()}/form-`);

let origin, gateway, browser;

async function freePort() {
    const server = createServer().listen(0, "127.0.0.1");

    await once(server, "listening");

    const { port } = server.address();

    await once(server.close(), "close");

    return port;
}

before(async () => {
    const port = await freePort();

    origin = `http://127.0.0.1:${port}`;
    gateway = spawn("mk/run.sh", [process.env.MODULE, port]);

    // It prints its address once it is listening.
    await new Promise((resolve, reject) => {
        let errors = "";

        gateway.stdout.on("data", resolve);
        gateway.stderr.on("data", (text) => errors += text);
        gateway.on("close", () => reject(new Error(errors)));
    });

    // Playwright turns off Chromium's background networking by itself.
    browser = await chromium.launch({
        executablePath: process.env.CHROMIUM
            ?? execFileSync("which", ["chromium"], { encoding: "utf8" }).trim(),
        chromiumSandbox: process.getuid() !== 0,
        args: [
            "--disable-gpu",
            "--disable-quic",
            "--disable-sync",
            "--no-proxy-server",
            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
        ],
    });
});

after(async () => {
    rmSync(folder, { recursive: true });
    await browser?.close();

    if (gateway.kill()) {
        await once(gateway, "exit");
    }
});

// A test with a fresh page, which must raise no error of its own.
function withPage(name, body, options = {}) {
    test(name, async () => {
        const page = await browser.newPage(
            { viewport: DESKTOP, locale: "en-US", ...options });
        const errors = [];

        page.on("pageerror", (error) => errors.push(error.message));
        page.on("console", (message) => {
            if (message.text().includes("Content Security Policy")) {
                errors.push(message.text());
            }
        });

        await page.goto(origin);
        await body(page);
        await page.close();

        assert.deepEqual(errors, []);
    });
}

async function fill(page, changes = {}) {
    for (const [id, value] of Object.entries({ ...GOOD, ...changes })) {
        await page.fill(`#${id}`, value);
    }

    await page.selectOption("#funds", "savings");
}

// Waits until the page's notes are these: "FIELD LEVEL RULE".
async function expectNotes(page, ...expected) {
    const read = () => page.evaluate(() =>
        [...document.querySelectorAll("[data-rule]")].map((note) => [
            note.parentNode.id.replace("-notes", ""),
            note.className,
            note.dataset.rule,
        ].join(" ")));
    const deadline = Date.now() + 30_000;

    while (`${await read()}` !== `${expected}` && Date.now() < deadline) {
        await page.waitForTimeout(20);
    }

    assert.deepEqual(await read(), expected);
}

async function showFaults(page) {
    await fill(page, FAULTY);
    await expectNotes(page,
        "ssn error tax-id.ssn-area",
        "phone warning contact.phone-recommended",
        "street error address.po-box");
}

async function expectAccessible(page) {
    await page.evaluate(axe.source);

    const { violations } = await page.evaluate("axe.run({ preload: false })");

    assert.deepEqual(violations.map(({ id }) => id), []);
}

function expectStatus(page, text) {
    return page.getByRole("status").getByText(text).waitFor();
}

function focused(page) {
    return page.evaluate(() => document.activeElement.id);
}

// Does something that sends the form, and returns the request.
async function sent(page, action) {
    const [request] = await Promise.all(
        [page.waitForRequest(`${origin}/v1/accounts`), action()]);

    return request;
}

withPage("a note comes while typing, only at that field", async (page) => {
    await page.locator("#street").pressSequentially(FAULTY.street);
    await expectNotes(page, "street error address.po-box");
    assert.equal(await page.getAttribute("#street", "aria-invalid"), "true");

    await page.fill("#street", GOOD.street);
    await expectNotes(page);
    assert.equal(await page.getAttribute("#street", "aria-invalid"), "false");
});

withPage("errors and warnings are the gateway's own words", async (page) => {
    await showFaults(page);

    const response = await page.request.post(`${origin}/v1/accounts`,
        { data: JSON.parse(readFileSync("examples/alpaca-refused.json")) });
    const { errors } = await response.json();

    assert.equal(errors.length, 2);

    for (const { rule, message } of errors) {
        assert.equal(await page.textContent(`[data-rule="${rule}"]`),
            `Error: ${message}`);
    }

    assert.equal(await page.getAttribute("#phone", "aria-invalid"), "false");
    await expectAccessible(page);

    if (process.env.SCREENSHOT) {
        await page.setInputFiles("#scan", PASSPORT);
        await page.focus("#street");
        await page.screenshot({ path: process.env.SCREENSHOT, fullPage: true });
    }
}, { deviceScaleFactor: 1.5 });

withPage("it can be filled in and sent by keyboard alone", async (page) => {
    const keys = { ...GOOD, born: "09231991", funds: "Sav" };

    const tabTo = async (id) => {
        for (let i = 0; i < 10; i++) {
            await page.keyboard.press("Tab");

            if (await focused(page) === id) {
                return;
            }
        }

        assert.fail(`Tab does not reach ${id}`);
    };

    for (const [id, text] of Object.entries(keys)) {
        await tabTo(id);
        await page.keyboard.type(text);
    }

    await tabTo("scan");

    const [chooser] = await Promise.all(
        [page.waitForEvent("filechooser"), page.keyboard.press("Space")]);

    await chooser.setFiles(PASSPORT);
    await tabTo("agree");
    await page.keyboard.press("Space");
    await page.keyboard.press("Tab");

    const request = await sent(page, () => page.keyboard.press("Enter"));
    const body = request.postDataJSON();

    await expectStatus(page, "has been sent");
    await expectNotes(page);

    assert.match(await (await request.response()).text(), /the backend got/);
    assert.deepEqual(body.contact.street_address, [GOOD.street]);
    assert.equal(body.identity.date_of_birth, GOOD.born);
    assert.equal(body.documents[0].content, PASSPORT.buffer.toString("base64"));
});

withPage("a refusal leads to the first error", async (page) => {
    await page.click("button");
    await expectStatus(page, "accept the customer agreement");
    assert.equal(await focused(page), "agree");

    await page.check("#agree");
    await page.click("button");
    await expectStatus(page, "was not sent");
    assert.equal(await focused(page), "given");
    await page.waitForSelector("#city-notes .error");
});

withPage("a scan is checked once, not with each key", async (page) => {
    const large = `${folder}/large.png`;
    let uploads = 0;

    page.on("request", (request) => {
        if (!request.postDataJSON()?.contact) {
            uploads++;
        }
    });

    writeFileSync(large, PASSPORT.buffer);
    truncateSync(large, 11 << 20);

    await page.setInputFiles("#scan", large);
    await expectNotes(page, "scan warning document.size");

    await page.fill("#street", FAULTY.street);
    await expectNotes(page,
        "street error address.po-box", "scan warning document.size");
    assert.equal(uploads, 1);

    await page.setInputFiles("#scan", PASSPORT);
    await expectNotes(page, "street error address.po-box");
});

withPage("a message is text, never markup", async (page) => {
    const message = "<b>bold</b> &amp; <i>not</i>";
    const errors = ["contact.city", "elsewhere"]
        .map((field) => ({ rule: "x", field, message }));

    await page.route("**/v1/accounts",
        (route) => route.fulfill({ status: 422, json: { errors } }));
    await page.check("#agree");
    await page.click("button");
    await expectNotes(page, "city error x", "status error x");

    assert.deepEqual(await page.locator("[data-rule]").allTextContents(),
        [`Error: ${message}`, `Error: ${message}`]);
    assert.equal(await page.locator("b, i").count(), 0);
});

withPage("a newer check calls off one that is late", async (page) => {
    // The first check is never answered.
    await page.route("**/check/**", () => {}, { times: 1 });
    await Promise.all([
        page.waitForRequest("**/check/**"),
        page.fill("#street", GOOD.street),
    ]);
    await Promise.all([
        page.waitForEvent("requestfailed"),
        page.fill("#street", FAULTY.street),
    ]);
    await expectNotes(page, "street error address.po-box");
    assert.equal(await page.textContent("#status"), "");
});

withPage("an answer that is no verdict is said to be none", async (page) => {
    await page.route("**/v1/accounts",
        (route) => route.fulfill({ status: 502, json: {} }));
    await page.check("#agree");
    await expectStatus(page, "cannot be checked");

    await page.click("button");
    await expectStatus(page, "went wrong");
});

withPage("it fits a phone's width", async (page) => {
    await showFaults(page);

    assert.equal(await page.evaluate(() => document.body.scrollWidth),
        PHONE.width);
    await expectAccessible(page);
}, { viewport: PHONE, isMobile: true });
