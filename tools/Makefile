# SPDX-License-Identifier: GPL-2.0-only
# lcdctl with its library, and lcd-wiring. For static programs: make tools LDFLAGS=-static

O ?= ../build/tools
VERSION := $(shell sed -n 's/^PACKAGE_VERSION=//p' ../dkms.conf)
ifeq ($(origin CC),default)
CC := $(CROSS_COMPILE)gcc
endif
HOSTCC ?= cc
PKG_CONFIG ?= pkg-config
CFLAGS ?= -O2 -g

# The major version of libgpiod, and how to use it.
GPIOD ?= $(firstword $(subst ., ,$(shell $(PKG_CONFIG) --modversion libgpiod 2> /dev/null)))
GPIOD_CFLAGS ?= $(shell $(PKG_CONFIG) --cflags libgpiod)
GPIOD_LIBS ?= $(shell $(PKG_CONFIG) --libs libgpiod)

COMPILER = $(CC) -std=gnu11 -Wall -Wextra -Wno-unused-parameter -D_GNU_SOURCE \
	-DVERSION='$(VERSION)' $(CPPFLAGS) $(CFLAGS)
COMPILE = $(COMPILER) $(LDFLAGS) -o $@ $(filter %.c,$^)

LCDCTL := installed/lcdctl
LCD_WIRING := installed/lcd-wiring

TABLES := $(addprefix ../driver/charset/, \
	font.txt letters.txt rom-a00.txt rom-a02.txt rom-cyrillic.txt rom-ks0073.txt rom-0b.txt \
	rom-st7032.txt)

GPIO_WRAPPER := $(patsubst $(LCDCTL)/run/python/%,$(O)/run-python/%, \
	$(wildcard $(LCDCTL)/run/python/RPi/*.py))

.PHONY: all lcdctl lcd-wiring tables
.DELETE_ON_ERROR:

all: lcdctl lcd-wiring
lcdctl: $(O)/lcdctl $(O)/libgpiolcd-run.so $(GPIO_WRAPPER)
lcd-wiring: $(O)/lcd-wiring
tables: $(O)/charset/tables.h

$(O)/charset/tables.h: $(wildcard ../driver/charset/mktables*.[ch]) ../driver/charset/entry.h \
		$(TABLES)
	@mkdir -p $(@D)
	$(HOSTCC) -o $(@D)/mktables $(filter %.c,$^)
	$(@D)/mktables $(TABLES) > $@

# These parts of the driver know nothing of the kernel.
SHARED := charset/charset.c charset/speller.c \
	$(patsubst ../driver/%,%,$(wildcard ../driver/screen/*.c ../driver/text/*.c))
SOURCES := $(wildcard $(LCDCTL)/*.c $(LCDCTL)/*/*.c $(LCDCTL)/glyph/*/*.c)
OBJECTS := $(patsubst $(LCDCTL)/%.c,$(O)/objects/%.o,$(SOURCES)) \
	$(patsubst %.c,$(O)/objects/driver/%.o,$(SHARED))
COMPILE_OBJECT = mkdir -p $(@D) && $(COMPILER) -D_FILE_OFFSET_BITS=64 -Wno-sign-compare -MMD -MP \
	-I$(O) -I$(LCDCTL) -I$(LCDCTL)/compat -I../driver -c -o $@ $<

$(O)/objects/driver/%.o: ../driver/%.c | $(O)/charset/tables.h
	$(COMPILE_OBJECT)

$(O)/objects/%.o: $(LCDCTL)/%.c ../dkms.conf
	$(COMPILE_OBJECT)

-include $(OBJECTS:.o=.d)

$(O)/lcdctl: $(OBJECTS)
	$(COMPILER) $(LDFLAGS) -o $@ $^

$(O)/libgpiolcd-run.so: override LDFLAGS := $(filter-out -static%,$(LDFLAGS))
$(O)/libgpiolcd-run.so: $(wildcard $(LCDCTL)/run/preload/*.[ch])
	@mkdir -p $(@D)
	$(COMPILE) -shared -fPIC -fvisibility=hidden -Wl,-z,now -pthread -ldl

$(O)/run-python/%: $(LCDCTL)/run/python/%
	install -Dm644 $< $@

$(O)/lcd-wiring: $(filter-out $(LCD_WIRING)/lines-v%,$(wildcard $(LCD_WIRING)/*.[ch])) \
		$(wildcard $(LCD_WIRING)/lines-v$(GPIOD).c)
	$(if $(GPIOD),,$(error lcd-wiring needs libgpiod-dev and pkg-config))
	@mkdir -p $(@D)
	$(COMPILE) $(GPIOD_CFLAGS) $(GPIOD_LIBS)
