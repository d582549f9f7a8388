# The tests of examples/ that are too slow, or need too much, for make test.
#
#   make test-fleet        three gateways, Prometheus and the Grafana dashboard
#   make test-form         the form, in Chromium; SCREENSHOT=file saves it
#   make test-kubernetes   the manifests, against the Kubernetes schemas

NODE_TEST = NODE_PATH=$(NODE_MODULES) node --test

.PHONY: test-fleet test-form test-kubernetes

test-fleet: $(MODULE)
	@mk/deps.sh $(TEST_PACKAGES)
	$(TEST_ENV) prove t/fleet/fleet.t

test-form: $(MODULE) $(BUILD)/node/installed
	@mk/deps.sh nginx chromium fonts-inter
	MODULE=$(MODULE) $(NODE_TEST) t/form/form.mjs

test-kubernetes: $(BUILD)/node/installed
	$(NODE_TEST) t/kubernetes/manifests.mjs
