# make install [DESTDIR=dir] [PREFIX=/usr/local]
# make deb
# make test-package

PACKAGE = libnginx-mod-http-account-validate

PREFIX    ?= /usr/local
BINDIR    ?= $(PREFIX)/bin
MODULEDIR ?= $(PREFIX)/lib/nginx/modules
MANDIR    ?= $(PREFIX)/share/man
DOCDIR    ?= $(PREFIX)/share/doc/$(PACKAGE)

.PHONY: install install-module install-cli install-docs deb test-package

install: install-module install-cli install-docs
	@echo "To load the module, start nginx.conf with:"
	@echo "    load_module $(MODULEDIR)/$(notdir $(MODULE));"

install-module: $(MODULE)
	install -D -m 644 -t "$(DESTDIR)$(MODULEDIR)" $(MODULE)

install-cli: $(CLI)
	install -D -t "$(DESTDIR)$(BINDIR)" $(CLI)
	install -D -m 644 -t "$(DESTDIR)$(MANDIR)/man1" docs/account-validate.1

# Laid out as in the checkout, so that links between the files hold.
install-docs:
	for file in README.md conf.example $$(find docs -name '*.md') \
	    $$(find examples -type f); \
	do \
	    install -D -m 644 "$$file" "$(DESTDIR)$(DOCDIR)/$$file" || exit; \
	done


# dpkg-buildpackage writes in the source tree and in its parent, so it is given
# a copy.

DEB_FILE    = $(PACKAGE)_$(VERSION)_$(shell dpkg --print-architecture).deb
DEB_TREE    = $(BUILD)/deb/$(PACKAGE)
DEB_SOURCES = Makefile README.md config conf.example $(wildcard *.c) \
    debian docs examples mk src

deb: nginx-packages
	@test "$$(dpkg-parsechangelog -S Version)" = "$(VERSION)" || { \
	    echo "debian/changelog has no entry for $(VERSION)" >&2; exit 1; }
	rm -rf $(BUILD)/deb
	mkdir -p $(DEB_TREE)
	cp -R $(DEB_SOURCES) $(DEB_TREE)
	cd $(DEB_TREE) && env -u MAKEFLAGS -u MAKELEVEL -u SANITIZE \
	    dpkg-buildpackage --build=binary --no-sign
	mv $(BUILD)/deb/*.deb $(BUILD)
	rm -rf $(BUILD)/deb
	@echo "The package is $(BUILD)/$(DEB_FILE)"

test-package: deb
	@mk/deps.sh $(TEST_PACKAGES) git
	PACKAGE_FILE=$(BUILD)/$(DEB_FILE) prove -v t/package/package.t
