# SPDX-License-Identifier: GPL-2.0-only
# "make help" lists the targets.

# These reach the scripts as they were typed: make must not expand them. Since
# make 4.4, $(shell) would do so for its environment, so this comes first.
unexport TEXT SIZE WIRING ONLY LCD
export GPIOLCD_LCD := $(value LCD)
export GPIOLCD_TEXT := $(value TEXT)
export GPIOLCD_SIZE := $(value SIZE)
export GPIOLCD_WIRING := $(value WIRING)
export GPIOLCD_ONLY := $(value ONLY)

VERSION := $(subst ",,$(shell sed -n 's/^PACKAGE_VERSION=//p' dkms.conf))
KDIR ?= $(or $(KERNEL_SRC),/lib/modules/$(or $(KERNELRELEASE),$(shell uname -r))/build)
PREFIX ?= /usr/local
RIG := PYTHONDONTWRITEBYTECODE=1 python3 tools/testing/run.py

OVERLAYS := $(patsubst dts/%.dtso,dts/%.dtbo,$(wildcard dts/*.dtso))
MODULE_SOURCES := Kbuild dkms.conf $(filter-out %/tables.h, \
	$(wildcard driver/*.[ch] driver/*/*.[ch] driver/*/*.txt))

# Debian's ncurses and systemd look in fewer places than its shell does.
TERMINFO_DIR ?= $(if $(filter /usr,$(PREFIX)),/usr/share/terminfo,/etc/terminfo)
LIB_DIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(PREFIX)/lib,/etc)
UNIT_DIR ?= $(LIB_DIR)/systemd/system
UDEV_DIR ?= $(LIB_DIR)/udev/rules.d
PYTHON_DIR ?= $(if $(filter /usr /usr/local,$(PREFIX)),$(shell \
	[ -e /etc/debian_version ] && echo /usr/lib/python3/dist-packages || \
	python3 -c 'import sysconfig; print(sysconfig.get_path("purelib"))' || \
	echo $(PREFIX)/lib/python3),$(PREFIX)/lib/python3)
DOC_DIR := $(PREFIX)/share/doc/gpiolcd
DPKG_HOOK := /etc/dpkg/dpkg.cfg.d/gpiolcd
INITRAMFS_HOOK := /etc/initramfs/post-update.d/zz-gpiolcd
to = "$(DESTDIR)$(1)"

# These hold nothing but our files, so an upgrade replaces them whole.
OWN_DIRS = $(call to,$(PREFIX)/lib/gpiolcd) $(call to,$(DOC_DIR)) $(call to,$(PYTHON_DIR)/gpiolcd)

# Install a template with its paths filled in: the template, its mode and its place.
fill = sed 's|@BINDIR@|$(PREFIX)/bin|g; s|@LIBDIR@|$(PREFIX)/lib/gpiolcd|g' tools/installed/system/$(1) | \
	install -m$(2) -D /dev/stdin $(call to,$(3))

RIG_TARGETS := demo demo-shell check test test-rest test-full test-newest lint bench bench-rounds fuzz \
	animation font letters clean-cache

.PHONY: all modules_install dtbs tools install install-files uninstall deb clean help $(RIG_TARGETS)

all: ## the module, for the running kernel or for KDIR, ARCH and CROSS_COMPILE
	@test -e "$(KDIR)/Makefile" || { echo "No kernel headers in $(KDIR); set KDIR." >&2; exit 1; }
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules

modules_install: ## install what "all" built, without DKMS; honours INSTALL_MOD_PATH
	$(MAKE) -C "$(KDIR)" M="$(CURDIR)" modules_install

dtbs: $(OVERLAYS) ## the Raspberry Pi overlays, in dts/

dts/%.dtbo: dts/%.dtso $(wildcard dts/*.dtsi)
	dtc -@ -Wno-unit_address_vs_reg -Wno-label_is_string -I dts -O dtb -o $@ $<

tools: ## lcdctl and lcd-wiring, in build/tools/
	$(MAKE) -C tools

demo: ## show TEXT on a simulated panel of SIZE and WIRING, in a virtual machine
demo-shell: ## the same, and stay in the machine's shell
check: ## the tests that need no kernel, under ASan and UBSan
test: ## those, and one kernel's guest tests, or those whose names contain ONLY
test-rest: ## the debug kernel, Linux 6.1, other architectures, packages and systemd
test-full: ## both of those
test-newest: ## the guest suites on the newest kernel that Debian packages; not part of CI
lint: ## checkpatch, sparse, shellcheck, flake8, mypy and dt-schema
bench: ## mainline's driver against this one, in simulated time
bench-rounds: ## the memory of lcdctl watch over 100,000 rounds
fuzz: ## fuzz each parser, or the one that ONLY names, for ten minutes
animation: ## record the README's picture from the simulated panel
font: ## draw the built-in font into build/font.png
letters: ## fill in driver/charset/letters.txt from Unicode's data
clean-cache: ## remove the kernels and guests that the tests have fetched and built
$(RIG_TARGETS):
	@tools/installed/system/setup.sh rig
	@$(RIG) $@

install: ## everything, through DKMS if there is one; LCD=i2c-20x4 also sets a display up; honours PREFIX, DESTDIR
	$(if $(DESTDIR),,tools/installed/system/setup.sh prepare)
	$(MAKE) --no-print-directory install-files
	! command -v python3 > /dev/null || python3 -m compileall -q -d $(PYTHON_DIR)/gpiolcd \
		$(call to,$(PYTHON_DIR)/gpiolcd)
	$(call to,$(PREFIX)/lib/gpiolcd/gpiolcd-overlays) install "$(DESTDIR)"
	$(if $(DESTDIR),,tools/installed/system/setup.sh register $(VERSION))
	find $(call to,/usr/src) -maxdepth 1 -name 'gpiolcd-[0-9]*' ! -name gpiolcd-$(VERSION) \
		-exec rm -rf {} +
	@$(if $(DESTDIR),,tools/installed/system/setup.sh offer $(PREFIX)/bin/lcdctl)

# What root builds goes to the owner of this folder, who could not otherwise clean it.
install-files:
	@$(MAKE) --no-print-directory dtbs tools; status=$$?; \
		[ "$$(id -u)" != 0 ] || chown -fhR --reference=. build $(OVERLAYS); exit $$status
	rm -rf $(call to,/usr/src/gpiolcd-$(VERSION)) $(OWN_DIRS)
	@for file in $(MODULE_SOURCES); do \
		install -Dm644 $$file $(call to,/usr/src/gpiolcd-$(VERSION))/$$file || exit; done
	install -Dt $(call to,$(PREFIX)/bin) build/tools/lcdctl build/tools/lcd-wiring
	install -Dt $(call to,$(PREFIX)/lib/gpiolcd) tools/installed/system/gpiolcd-overlays
	install -m644 -Dt $(call to,$(PREFIX)/lib/gpiolcd) $(OVERLAYS) build/tools/libgpiolcd-run.so
	install -m644 -Dt $(call to,$(PREFIX)/lib/gpiolcd/run-python/RPi) build/tools/run-python/RPi/*.py
	install -Dt $(call to,$(PREFIX)/lib/gpiolcd/pages) tools/installed/pages/*
	install -D tools/examples/menu.sh $(call to,$(PREFIX)/lib/gpiolcd/menu)
	install -m644 -Dt $(call to,$(PREFIX)/include) driver/uapi/gpiolcd.h
	install -m644 -Dt $(call to,$(PREFIX)/share/man/man1) Documentation/*.1
	install -m644 -Dt $(call to,$(PREFIX)/share/man/man4) Documentation/*.4
	install -m644 -Dt $(call to,$(DOC_DIR)) README.md
	install -m644 -Dt $(call to,$(DOC_DIR)/Documentation) Documentation/*.md Documentation/*.png \
		Documentation/*.svg Documentation/sysfs-class-gpiolcd dts/bindings/*.yaml
	install -m644 -Dt $(call to,$(DOC_DIR)/examples) tools/examples/*.* dts/examples/*.dtso
	install -m644 -Dt $(call to,$(PYTHON_DIR)/gpiolcd) tools/installed/python/gpiolcd/*.*
	install -m644 -D tools/installed/lcdctl/lcdctl.bash \
		$(call to,$(PREFIX)/share/bash-completion/completions/lcdctl)
	$(call fill,60-gpiolcd.rules,644,$(UDEV_DIR)/60-gpiolcd.rules)
	$(call fill,gpiolcd-bridge@.service,644,$(UNIT_DIR)/gpiolcd-bridge@.service)
	$(call fill,gpiolcd-pages@.service,644,$(UNIT_DIR)/gpiolcd-pages@.service)
	$(call fill,gpiolcd-menu@.service,644,$(UNIT_DIR)/gpiolcd-menu@.service)
	$(call fill,dpkg-hook,644,$(DPKG_HOOK))
	$(call fill,initramfs-hook.sh,755,$(INITRAMFS_HOOK))
	install -d $(call to,$(TERMINFO_DIR))
	tic -o $(call to,$(TERMINFO_DIR)) tools/installed/system/gpiolcd.terminfo

uninstall: ## undo install and "lcdctl setup"; the group "gpio" and your pages stay
	$(if $(DESTDIR),,tools/installed/system/setup.sh unpackaged)
	$(if $(DESTDIR),,[ ! -e $(PREFIX)/bin/lcdctl ] || $(PREFIX)/bin/lcdctl setup --remove || true)
	$(if $(DESTDIR),,tools/installed/system/setup.sh unregister)
	script=$(call to,$(PREFIX)/lib/gpiolcd/gpiolcd-overlays); \
		[ ! -e "$$script" ] || "$$script" remove "$(DESTDIR)"
	rm -rf $(call to,/usr/src/gpiolcd-)[0-9]* $(OWN_DIRS)
	rm -f $(foreach file,bin/lcdctl bin/lcd-wiring include/gpiolcd.h share/man/man1/lcdctl.1 \
		share/man/man1/lcd-wiring.1 share/man/man4/gpiolcd.4 \
		share/bash-completion/completions/lcdctl, \
		$(call to,$(PREFIX)/$(file)))
	rm -f $(call to,$(UDEV_DIR)/60-gpiolcd.rules) $(call to,$(TERMINFO_DIR)/g/gpiolcd)* \
		$(foreach unit,bridge menu pages,$(call to,$(UNIT_DIR)/gpiolcd-$(unit)@.service)) \
		$(call to,$(DPKG_HOOK)) $(call to,$(INITRAMFS_HOOK))
	tools/installed/system/setup.sh prune "$(DESTDIR)" $(addprefix $(PREFIX)/,bin include lib share/doc \
		share/man/man1 share/man/man4 share/bash-completion/completions) \
		$(PYTHON_DIR) $(UDEV_DIR) \
		$(UNIT_DIR) $(TERMINFO_DIR)/g $(dir $(DPKG_HOOK) $(INITRAMFS_HOOK)) /etc/gpiolcd
	@$(if $(DESTDIR),,tools/installed/system/setup.sh farewell)

deb: ## Debian packages, in build/deb/
	tools/installed/system/setup.sh packaging
	rm -rf build/deb
	mkdir -p build/deb/source
	cp -R Makefile README.md LICENSE Kbuild dkms.conf Documentation debian driver dts tools \
		build/deb/source
	cd build/deb/source && MAKEFLAGS= dpkg-buildpackage --build=binary --no-sign
	rm -rf build/deb/source

clean: ## remove what was built; the rig's cache stays
	rm -rf build dts/*.dtbo driver/charset/mktables driver/charset/tables.h \
		*.ko *.mod* *.o .*.o .*.cmd Module.symvers modules.order \
		tools/installed/python/build tools/installed/python/*.egg-info
	find driver \( -name '*.o' -o -name '.*.cmd' -o -name '.*.d' \) -delete

help: ## this list
	@awk -F ':.*## ' '/^[a-z_-]+:.*## / { printf "  %-15s %s\n", $$1, $$2 }' Makefile
