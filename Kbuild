# SPDX-License-Identifier: GPL-2.0-only

obj-m := gpiolcd.o

gpiolcd-y := driver/main.o
gpiolcd-y += $(addprefix driver/bind/, platform.o attach.o parameters.o probe.o properties.o)
gpiolcd-y += $(addprefix driver/display/, display.o config.o focus.o layers.o scrolling.o)
gpiolcd-y += $(addprefix driver/user/, nodes.o file.o write.o sysfs.o)
gpiolcd-y += $(addprefix driver/user/, ioctl.o ioctl-glyphs.o ioctl-layers.o)
gpiolcd-y += $(addprefix driver/text/, writer.o escape.o utf8.o terminal.o charlcd.o draft.o)
gpiolcd-y += $(addprefix driver/text/, readout.o spell.o)
gpiolcd-y += $(addprefix driver/screen/, screen.o geometry.o layer.o row.o words.o)
gpiolcd-y += $(addprefix driver/worker/, worker.o health.o query.o light.o)
gpiolcd-y += $(addprefix driver/charset/, charset.o speller.o render.o slots.o capitals.o)
gpiolcd-y += driver/planner/planner.o
gpiolcd-y += $(addprefix driver/panel/, draw.o check.o read.o power.o)
gpiolcd-y += $(addprefix driver/controller/, controller.o model.o)
gpiolcd-y += $(addprefix driver/bus/, bus.o wait.o gpio.o lines.o pins.o three-wire.o virtual.o)
gpiolcd-$(CONFIG_I2C) += driver/bind/i2c.o
gpiolcd-$(CONFIG_I2C) += $(addprefix driver/bus/, adapter.o backpack.o mcp.o i2c-port.o)
ifdef CONFIG_GPIOLIB
gpiolcd-$(CONFIG_I2C) += driver/bind/plate.o driver/bus/mcp-gpio.o
endif
gpiolcd-$(CONFIG_LEDS_CLASS) += driver/user/led.o
gpiolcd-$(CONFIG_LEDS_TRIGGERS) += driver/worker/trigger.o

ifdef CONFIG_PARPORT
obj-m += gpiolcd-parport.o
gpiolcd-parport-y := driver/bind/parport.o driver/bus/parport.o
endif

ifneq ($(and $(CONFIG_INPUT),$(CONFIG_GPIOLIB)),)
obj-m += gpiolcd-keys.o
gpiolcd-keys-y := driver/companions/keys.o
endif

ifneq ($(and $(CONFIG_I2C),$(CONFIG_LEDS_CLASS)),)
obj-m += gpiolcd-leds.o
gpiolcd-leds-y := driver/companions/leds.o
endif

ccflags-y := -I$(src)/driver -I$(obj)/driver
CFLAGS_driver/main.o := -DGPIOLCD_VERSION='$(shell sed -n 's/^PACKAGE_VERSION=//p' $(src)/dkms.conf)'

# The ROM maps and the font are text files, from which a helper makes C tables.
hostprogs := driver/charset/mktables
driver/charset/mktables-objs := driver/charset/mktables-read.o driver/charset/mktables-write.o
targets += driver/charset/tables.h

quiet_cmd_mktables = GEN     $@
      cmd_mktables = $(real-prereqs) > $@

$(obj)/driver/charset/tables.h: $(obj)/driver/charset/mktables \
		$(addprefix $(src)/driver/charset/, \
			font.txt letters.txt rom-a00.txt rom-a02.txt rom-cyrillic.txt \
			rom-ks0073.txt rom-0b.txt rom-st7032.txt) FORCE
	$(call if_changed,mktables)

$(obj)/driver/charset/charset.o: $(obj)/driver/charset/tables.h
