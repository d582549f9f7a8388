// examples/kubernetes against the Kubernetes schemas, which come from the npm
// package kubernetes-models.  "make test-kubernetes" runs this.

import assert from "node:assert/strict";
import { readFileSync, readdirSync } from "node:fs";
import { createRequire } from "node:module";
import { test } from "node:test";

// Unlike import, require looks in NODE_PATH.
const require = createRequire(import.meta.url);
const yaml = require("yaml");

const FOLDER = "examples/kubernetes";

const manifests = Object.fromEntries(readdirSync(FOLDER).map((file) => {
    const manifest = yaml.parse(readFileSync(`${FOLDER}/${file}`, "utf8"));

    return [manifest.kind, manifest];
}));

// A copy of a value that keeps in `unread` the paths that nothing has read.
function watch(value, path, unread) {
    if (typeof value !== "object") {
        return value;
    }

    const copy = Array.isArray(value) ? [] : {};

    for (const [key, member] of Object.entries(value)) {
        const watched = watch(member, `${path}/${key}`, unread);

        unread.add(`${path}/${key}`);
        Object.defineProperty(copy, key, {
            enumerable: true,
            get() {
                unread.delete(`${path}/${key}`);
                return watched;
            },
        });
    }

    return copy;
}

// The paths of a manifest's mistakes.  The schemas allow any field that they
// do not name, but kubectl does not, so one that they never read counts too.
function mistakes(manifest) {
    const { apiVersion, kind } = manifest;
    const model = require(`kubernetes-models/${apiVersion}`)[kind];
    const unread = new Set();
    const watched = watch(manifest, "", unread);
    let errors = [];

    // The model's constructor would read every field to copy it.
    try {
        Object.setPrototypeOf(watched, model.prototype).validate();
    } catch (error) {
        ({ errors } = error);
    }

    return [...errors.map(({ instancePath }) => instancePath), ...unread];
}

for (const [kind, manifest] of Object.entries(manifests)) {
    test(`the ${kind} fits its schema`, () => {
        assert.deepEqual(mistakes(manifest), []);
    });
}

test("a wrong type and a misspelt field would not", () => {
    const deployment = structuredClone(manifests.Deployment);
    const [container] = deployment.spec.template.spec.containers;

    deployment.spec.replicas = "three";
    container.securityContext.runAsNonroot = true;

    assert.deepEqual(mistakes(deployment), [
        "/spec/replicas",
        "/spec/template/spec/containers/0/securityContext/runAsNonroot",
    ]);
});

test("the manifests refer to each other by the right names", () => {
    const { Deployment, Service, ConfigMap } = manifests;
    const { metadata: { labels }, spec: pod } = Deployment.spec.template;
    const [{ ports, volumeMounts }] = pod.containers;
    const volumeAt = (path) => pod.volumes.find(({ name }) =>
        name === volumeMounts.find(({ mountPath }) => mountPath === path).name);

    assert.deepEqual(Deployment.spec.selector.matchLabels, labels);
    assert.deepEqual(Service.spec.selector, labels);
    assert.deepEqual(manifests.PodDisruptionBudget.spec.selector.matchLabels,
        labels);
    assert.equal(manifests.HorizontalPodAutoscaler.spec.scaleTargetRef.name,
        Deployment.metadata.name);
    assert.equal(ports.find(({ name }) =>
        name === Service.spec.ports[0].targetPort).containerPort, 8080);
    assert.equal(volumeAt("/etc/nginx/packs").configMap.name,
        ConfigMap.metadata.name);
    assert.equal(volumeAt("/tmp").emptyDir.medium, "Memory");
});
