# make test-image builds the Dockerfile and tests the image.  It needs root,
# but no container engine and no image registry.

IMAGE_PACKAGES = buildah iproute2 libyaml-libyaml-perl mmdebstrap
IMAGE_BASE     = $(BUILD)/image/base.tar

.PHONY: test-image image-tools

test-image: $(IMAGE_BASE) | image-tools
	t/image/run.sh $(IMAGE_BASE)

$(IMAGE_BASE): t/image/base.sh | image-tools
	@mkdir -p $(@D)
	t/image/base.sh $@

image-tools:
	@test "$$(id -u)" = 0 || { echo "test-image: run it as root" >&2; exit 1; }
	@mk/deps.sh $(IMAGE_PACKAGES) $(TEST_PACKAGES)
