/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The ioctls of /dev/lcdN, /dev/lcdNrowM and /dev/lcd. On each of these nodes
 * they act on the whole display; only a layer is confined to a row node's row.
 *
 * Rows and columns count from 0. Every struct has the same layout on 32 and
 * 64 bits. A call that fails changes nothing. Any call can fail with:
 *
 *   ENOTTY  not one of these requests
 *   EBADF   it changes something, and the file is not open for writing
 *   EFAULT  bad pointer
 *   EINVAL  a reserved field that was passed in is not zero
 *   ENOMEM  the kernel is out of memory
 *   EINTR   a signal arrived while it waited
 *   ENODEV  the display was unbound
 *
 * Like write(), a call returns once the screen is updated; fsync() waits for
 * the glass. TIOCGWINSZ works too.
 */
#ifndef _UAPI_GPIOLCD_H
#define _UAPI_GPIOLCD_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Grows when requests, modes or capabilities are added. None is removed. */
#define GPIOLCD_ABI_VERSION	5

#define GPIOLCD_MAX_ROWS	4
#define GPIOLCD_MAX_LINE	128	/* cells in a row, off-screen ones too */
#define GPIOLCD_MAX_ROW_TEXT	256	/* cells in a line of /dev/lcdNrowM */
#define GPIOLCD_MAX_LAYERS	64	/* on one display */
#define GPIOLCD_TAG_SIZE	32	/* with its NUL */
#define GPIOLCD_MAX_UTF8	1024	/* bytes that are spelled in one go */
#define GPIOLCD_SLOTS		8
#define GPIOLCD_HEIGHT_5X8	8
#define GPIOLCD_HEIGHT_5X10	11
#define GPIOLCD_DDRAM_SIZE	128
#define GPIOLCD_CGRAM_SIZE	64

/*
 * A cell holds a Unicode code point. As on the Linux console, U+F000 + n is
 * the chip's own code n: a CGRAM slot below 16, a ROM character above.
 */
#define GPIOLCD_CELL_CODE(n)	(0xf000U + (n))
#define GPIOLCD_CELL_IS_CODE(c)	((c) >> 8 == 0xf0)

enum gpiolcd_bus_type {
	GPIOLCD_BUS_GPIO4,
	GPIOLCD_BUS_GPIO8,
	GPIOLCD_BUS_PCF8574,
	GPIOLCD_BUS_74HC164,
	GPIOLCD_BUS_HEF4094,
	GPIOLCD_BUS_VIRTUAL,
	GPIOLCD_BUS_PARPORT,
	GPIOLCD_BUS_I2C,	/* the controller's own port */
	GPIOLCD_BUS_MCP23008,
	GPIOLCD_BUS_MCP23017,
	GPIOLCD_BUS_74HC595,
};

enum gpiolcd_rom {
	GPIOLCD_ROM_A00,
	GPIOLCD_ROM_A02,
	GPIOLCD_ROM_CYRILLIC,
	GPIOLCD_ROM_KS0073,
	GPIOLCD_ROM_0B,
	GPIOLCD_ROM_ST7032,
};

#define GPIOLCD_CAP_READ	(1U << 0)	/* the chip can be read */
#define GPIOLCD_CAP_BACKLIGHT	(1U << 1)	/* the backlight can be switched */
#define GPIOLCD_CAP_FONT_5X10	(1U << 2)
#define GPIOLCD_CAP_CHIP_SHIFT	(1U << 3)	/* a shift leaves DDRAM as it is */
#define GPIOLCD_CAP_SPLIT	(1U << 4)	/* the row's right half is at 0x40 */

/**
 * struct gpiolcd_info - what a display is
 * @abi_version: GPIOLCD_ABI_VERSION of the running driver
 * @caps: GPIOLCD_CAP_*
 * @rows: visible rows
 * @cols: visible columns
 * @line_length: cells in a row, including those that a shift brings into view
 * @chips: controllers; of two, the second holds rows 2 and 3
 * @bus: enum gpiolcd_bus_type
 * @rom: enum gpiolcd_rom
 * @row_address: DDRAM address at which each row starts
 * @padding: zero
 * @controller: the controller's name, terminated
 * @label: the device tree's label, terminated; may be empty
 * @reserved: zero
 */
struct gpiolcd_info {
	__u32 abi_version;
	__u32 caps;
	__u8 rows;
	__u8 cols;
	__u8 line_length;
	__u8 chips;
	__u8 bus;
	__u8 rom;
	__u8 row_address[GPIOLCD_MAX_ROWS];
	__u8 padding[6];
	char controller[16];
	char label[64];
	__u32 reserved[6];
};

/**
 * struct gpiolcd_position - a place on the screen, or a distance
 * @row: below rows
 * @col: below line_length
 * @reserved: zero
 */
struct gpiolcd_position {
	__s32 row;
	__s32 col;
	__u32 reserved[2];
};

/**
 * struct gpiolcd_shift - a display shift, which turns each row within itself
 * @cells: how far the text moves to the left; negative is to the right
 * @reserved: zero
 */
struct gpiolcd_shift {
	__s32 cells;
	__u32 reserved;
};

#define GPIOLCD_MODE_DISPLAY		(1U << 0)	/* on by default */
#define GPIOLCD_MODE_UNDERLINE		(1U << 1)
#define GPIOLCD_MODE_BLINK		(1U << 2)
#define GPIOLCD_MODE_BACKLIGHT		(1U << 3)	/* on by default */
#define GPIOLCD_MODE_RIGHT_TO_LEFT	(1U << 4)
#define GPIOLCD_MODE_SHIFT_ON_WRITE	(1U << 5)	/* the text moves, not the cursor */
#define GPIOLCD_MODE_FONT_5X10		(1U << 6)
#define GPIOLCD_MODE_WRAP		(1U << 7)	/* on by default */
#define GPIOLCD_MODE_SCROLL		(1U << 8)	/* on by default */
#define GPIOLCD_MODE_RAW		(1U << 9)	/* this file writes codes, not UTF-8 */

/**
 * struct gpiolcd_modes - GPIOLCD_MODE_* bits
 * @mask: the modes to change; on return from a get, all that the driver knows
 * @values: which of those are on
 * @reserved: zero
 */
struct gpiolcd_modes {
	__u32 mask;
	__u32 values;
	__u32 reserved[2];
};

/**
 * struct gpiolcd_glyph - a user-defined character
 * @slot: 0 to 7, the byte that shows it. A 5x10 glyph takes an even slot and
 *	  the one after it.
 * @height: GPIOLCD_HEIGHT_5X8 or GPIOLCD_HEIGHT_5X10
 * @rows: from the top, bit 4 leftmost; other bits and unused rows are zero
 * @reserved: zero
 */
struct gpiolcd_glyph {
	__u8 slot;
	__u8 height;
	__u8 rows[GPIOLCD_HEIGHT_5X10];
	__u8 reserved[3];
};

/**
 * struct gpiolcd_glyphs - glyphs that change in one step
 * @count: 1 to 8
 * @reserved: zero
 * @glyphs: the first @count are used
 */
struct gpiolcd_glyphs {
	__u32 count;
	__u32 reserved;
	struct gpiolcd_glyph glyphs[GPIOLCD_SLOTS];
};

/**
 * struct gpiolcd_cells - a run of cells within one row
 * @row: its row
 * @col: its first column
 * @count: its length; @col + @count is at most line_length
 * @reserved: zero
 * @cells: code points other than controls, or GPIOLCD_CELL_CODE()
 */
struct gpiolcd_cells {
	__u32 row;
	__u32 col;
	__u32 count;
	__u32 reserved;
	__u32 cells[GPIOLCD_MAX_LINE];
};

/**
 * struct gpiolcd_status - a chip's status register
 * @chip: which controller to ask
 * @busy: its busy flag, once the last instruction has had its time
 * @address: its address counter, which the driver leaves at the cursor
 * @reserved: zero
 */
struct gpiolcd_status {
	__u8 chip;
	__u8 busy;
	__u8 address;
	__u8 reserved[5];
};

/**
 * struct gpiolcd_memory - what a chip holds
 * @chip: which controller to ask
 * @reserved: zero
 * @ddram: by address; zero where the chip has no memory
 * @cgram: by address; five bits of each byte
 */
struct gpiolcd_memory {
	__u8 chip;
	__u8 reserved[7];
	__u8 ddram[GPIOLCD_DDRAM_SIZE];
	__u8 cgram[GPIOLCD_CGRAM_SIZE];
};

#define GPIOLCD_LAYER_OVER	(1U << 0)	/* the shared screen; otherwise under it */
#define GPIOLCD_LAYER_RESTART	(1U << 1)	/* long lines scroll from their start again */
/* Since version 4: */
#define GPIOLCD_LAYER_UTF8	(1U << 2)	/* each of the lines is UTF-8, up to a NUL */
#define GPIOLCD_LAYER_TIMES_OUT	(1U << 3)	/* its light obeys the backlight's time-out */
#define GPIOLCD_LAYER_ENDS_BOOT_TEXT (1U << 4)	/* erase what is left of the boot text */
/* Since version 5: */
#define GPIOLCD_LAYER_DIALOG	(1U << 5)	/* it waits for keys; see GPIOLCD_GET_FOCUS */
#define GPIOLCD_LAYER_DARK	(1U << 6)	/* hold the backlight off, instead of on */
#define GPIOLCD_LAYER_BESIDE_OLD_TEXT (1U << 7)	/* earlier text hides only its own rows */
/* The first cell of that line, such as a menu's marker, stands still while the rest scrolls. */
#define GPIOLCD_LAYER_PINNED(line) (1U << (8 + (line)))

/**
 * struct gpiolcd_layer - a rectangle of text that lasts while its file is open
 * @flags: GPIOLCD_LAYER_*
 * @row: its top row
 * @col: its left column
 * @rows: its height
 * @cols: its width
 * @reserved: zero
 * @lines: cells for each of its rows, up to the first 0. A short line is padded
 *	   with blanks, and a long one scrolls. With GPIOLCD_LAYER_UTF8, the bytes
 *	   of each are a text, which becomes cells as with GPIOLCD_SPELL.
 */
struct gpiolcd_layer {
	__u32 flags;
	__u8 row;
	__u8 col;
	__u8 rows;
	__u8 cols;
	__u32 reserved[2];
	__u32 lines[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_ROW_TEXT];
};

#define GPIOLCD_LAYER_DISMISSED	(1U << 0)

/**
 * struct gpiolcd_layer_state - where a layer shows
 * @shown: bit n is set for row n of the glass, unless the layer gives way there,
 *	   or a newer one on its side of the shared screen covers its width
 * @reserved: zero
 * @flags: since version 4, GPIOLCD_LAYER_DISMISSED if it was dismissed or replaced
 */
struct gpiolcd_layer_state {
	__u32 shown;
	__u32 reserved[2];
	__u32 flags;
};

/**
 * struct gpiolcd_tag - a name for a layer
 * @name: terminated, and zero after that; may be empty
 * @reserved: zero
 */
struct gpiolcd_tag {
	char name[GPIOLCD_TAG_SIZE];
	__u32 reserved[2];
};

enum gpiolcd_hidden_by {
	GPIOLCD_HIDDEN_BY_NOTHING,
	GPIOLCD_HIDDEN_BY_LAYER,	/* a newer layer on the same side */
	GPIOLCD_HIDDEN_BY_ROWS,		/* text in each of its rows */
	GPIOLCD_HIDDEN_BY_TEXT,		/* text from a file that cleared the screen */
	GPIOLCD_HIDDEN_BY_FILE,		/* a file that cleared the screen is still open */
};

/**
 * struct gpiolcd_layer_info - one of a display's layers
 * @flags: GPIOLCD_LAYER_OVER, _TIMES_OUT and _DIALOG, as they were set
 * @row: its top row
 * @col: its left column
 * @rows: its height
 * @cols: its width
 * @shown: as in struct gpiolcd_layer_state
 * @pid: the process that made it, or 0 if the caller cannot see that
 * @tag: terminated; may be empty
 * @hidden_by: since version 5, enum gpiolcd_hidden_by
 * @hiding_pid: for GPIOLCD_HIDDEN_BY_FILE, the process that cleared the screen
 */
struct gpiolcd_layer_info {
	__u32 flags;
	__u8 row;
	__u8 col;
	__u8 rows;
	__u8 cols;
	__u32 shown;
	__s32 pid;
	char tag[GPIOLCD_TAG_SIZE];
	__u32 hidden_by;
	__s32 hiding_pid;
};

/**
 * struct gpiolcd_layer_list - all of a display's layers
 * @count: how many there are
 * @reserved: zero
 * @layers: from the oldest to the newest
 */
struct gpiolcd_layer_list {
	__u32 count;
	__u32 reserved;
	struct gpiolcd_layer_info layers[GPIOLCD_MAX_LAYERS];
};

#define GPIOLCD_FOCUS_ANY_DIALOG (1U << 0)	/* some dialog was open, visible or not */
#define GPIOLCD_FOCUS_THIS_FILE	(1U << 1)	/* this file's dialog was fully visible */

/**
 * struct gpiolcd_focus - which dialog the display showed at a given time
 * @time_ns: the time to look up, on CLOCK_MONOTONIC
 * @raised_ns: on return, when this file's layer appeared; 0 if it has no layer
 * @flags: on return, GPIOLCD_FOCUS_*
 * @reserved: zero
 */
struct gpiolcd_focus {
	__u64 time_ns;
	__u64 raised_ns;
	__u32 flags;
	__u32 reserved[3];
};

/**
 * struct gpiolcd_spelling - a text, and the cells that it takes on this display
 * @length: of @text, in bytes; on return, how many of those fitted in @cells
 * @count: on return, how many of @cells are filled
 * @reserved: zero
 * @text: UTF-8
 * @cells: on return, as for struct gpiolcd_cells
 */
struct gpiolcd_spelling {
	__u32 length;
	__u32 count;
	__u32 reserved[2];
	char text[GPIOLCD_MAX_UTF8];
	__u32 cells[GPIOLCD_MAX_ROW_TEXT];
};

#define GPIOLCD_LIGHT_NIGHT	(1U << 0)	/* the backlight is held off */

/**
 * struct gpiolcd_light_state - what decides about the backlight, besides its mode
 * @flags: GPIOLCD_LIGHT_*
 * @reserved: zero
 * @lit: since version 5, 1 if the backlight is really on. SET_LIGHT ignores it.
 * @woken_ns: when GPIOLCD_WAKE_LIGHT last found the light timed out, by
 *	      CLOCK_MONOTONIC; or 0. SET_LIGHT ignores it.
 */
struct gpiolcd_light_state {
	__u32 flags;
	__u32 reserved[2];
	__u32 lit;
	__u64 woken_ns;
};

#define GPIOLCD_IOC_MAGIC	0xdc

#define GPIOLCD_GET_INFO	_IOR(GPIOLCD_IOC_MAGIC, 0x00, struct gpiolcd_info)

/* ERANGE: the cursor would leave the screen. HOME also undoes the shift. */
#define GPIOLCD_GET_CURSOR	_IOR(GPIOLCD_IOC_MAGIC, 0x10, struct gpiolcd_position)
#define GPIOLCD_SET_CURSOR	_IOW(GPIOLCD_IOC_MAGIC, 0x11, struct gpiolcd_position)
#define GPIOLCD_MOVE_CURSOR	_IOW(GPIOLCD_IOC_MAGIC, 0x12, struct gpiolcd_position)
#define GPIOLCD_HOME		_IO(GPIOLCD_IOC_MAGIC, 0x13)

/* SHIFT adds to the offset; GET_SHIFT gives it, from 0 to line_length - 1. */
#define GPIOLCD_GET_SHIFT	_IOR(GPIOLCD_IOC_MAGIC, 0x20, struct gpiolcd_shift)
#define GPIOLCD_SHIFT		_IOW(GPIOLCD_IOC_MAGIC, 0x21, struct gpiolcd_shift)

/*
 * EINVAL: an unknown mode, or a value outside the mask.
 * EOPNOTSUPP: the 5x10 font without GPIOLCD_CAP_FONT_5X10.
 */
#define GPIOLCD_GET_MODES	_IOR(GPIOLCD_IOC_MAGIC, 0x30, struct gpiolcd_modes)
#define GPIOLCD_SET_MODES	_IOW(GPIOLCD_IOC_MAGIC, 0x31, struct gpiolcd_modes)

/*
 * A defined slot stays the user's until it is released; the driver draws
 * characters that the ROM lacks into the others. GET and RELEASE take a slot
 * and a height, and ignore the rows.
 *
 * EINVAL: a bad count, slot, height or row, or a slot given twice.
 * EOPNOTSUPP: a 5x10 glyph without GPIOLCD_CAP_FONT_5X10.
 * ENOENT: GET of a slot that is not defined.
 */
#define GPIOLCD_GET_GLYPH	_IOWR(GPIOLCD_IOC_MAGIC, 0x40, struct gpiolcd_glyph)
#define GPIOLCD_SET_GLYPHS	_IOW(GPIOLCD_IOC_MAGIC, 0x41, struct gpiolcd_glyphs)
#define GPIOLCD_RELEASE_GLYPH	_IOW(GPIOLCD_IOC_MAGIC, 0x42, struct gpiolcd_glyph)

/*
 * SET_CELLS leaves the cursor alone. CLEAR blanks every cell, then acts as HOME.
 * It removes no layer.
 *
 * ERANGE: the run leaves its row.
 * EILSEQ: a cell is a control, a surrogate or beyond Unicode.
 */
#define GPIOLCD_GET_CELLS	_IOWR(GPIOLCD_IOC_MAGIC, 0x50, struct gpiolcd_cells)
#define GPIOLCD_SET_CELLS	_IOW(GPIOLCD_IOC_MAGIC, 0x51, struct gpiolcd_cells)
#define GPIOLCD_CLEAR		_IO(GPIOLCD_IOC_MAGIC, 0x52)

/*
 * These wait for the glass. REINIT starts the panel afresh and restores the
 * screen; it also tries reading again where that had been given up.
 *
 * EINVAL: no such chip.
 * EOPNOTSUPP: a read without GPIOLCD_CAP_READ.
 * EIO: the panel does not answer. READ_STATUS reports a stuck busy flag instead.
 */
#define GPIOLCD_READ_STATUS	_IOWR(GPIOLCD_IOC_MAGIC, 0x60, struct gpiolcd_status)
#define GPIOLCD_READ_MEMORY	_IOWR(GPIOLCD_IOC_MAGIC, 0x61, struct gpiolcd_memory)
#define GPIOLCD_REINIT		_IO(GPIOLCD_IOC_MAGIC, 0x62)

/*
 * Since version 2. What the driver means a chip to hold once the glass has caught
 * up, with every character as its code or in its slot. Needs no reading, and
 * works on a dead panel.
 *
 * EINVAL: no such chip.
 */
#define GPIOLCD_GET_FRAME	_IOWR(GPIOLCD_IOC_MAGIC, 0x63, struct gpiolcd_memory)

/*
 * Since version 5. Writes the given DDRAM and CGRAM to a chip, reads them back into
 * the same struct, and draws the screen again. The screen itself does not change.
 * Addresses that the chip lacks are returned as they were given. The errors are those of READ_MEMORY.
 */
#define GPIOLCD_TEST_MEMORY	_IOWR(GPIOLCD_IOC_MAGIC, 0x64, struct gpiolcd_memory)

/*
 * Since version 3. SET_LAYER gives the file a layer, or changes the one it has,
 * in one frame. It stays on the side of the shared screen on which it began.
 *
 * Over the shared screen, a layer hides what is below, and lights the backlight.
 * Under it, a layer shows in each row where the screen is blank in its columns,
 * unless a file that cleared the screen is still open, or has left its text
 * there. On either side the newest is on top. Layers show in read() and
 * GET_FRAME, but not in the requests for cells and the cursor.
 *
 * poll() gives POLLPRI while GET_LAYER_STATE would not repeat its last answer.
 *
 * EINVAL: an unknown flag, the other side, or an empty rectangle.
 * ERANGE: the rectangle leaves the glass, or a row node's row.
 * EILSEQ: as for SET_CELLS.
 * ENOSPC: the display has GPIOLCD_MAX_LAYERS already.
 * ENOENT: GET on a file that has no layer.
 */
#define GPIOLCD_SET_LAYER	_IOW(GPIOLCD_IOC_MAGIC, 0x70, struct gpiolcd_layer)
#define GPIOLCD_GET_LAYER_STATE	_IOR(GPIOLCD_IOC_MAGIC, 0x71, struct gpiolcd_layer_state)

/*
 * Since version 4. SET_TAG names the file's layer, or the one that it is yet to
 * set. When a layer with a tag appears, any other with that tag is dismissed in
 * the same frame. DISMISS_LAYER dismisses the layer with a tag, or for an empty
 * one the newest that is over the screen.
 *
 * A dismissed layer no longer shows, and its file gets POLLPRI. That file's next
 * SET_LAYER brings it back, as the newest.
 *
 * EINVAL: the name is not terminated, or not zero after that.
 * ENOENT: there is no such layer to dismiss.
 */
#define GPIOLCD_SET_TAG		_IOW(GPIOLCD_IOC_MAGIC, 0x72, struct gpiolcd_tag)
#define GPIOLCD_DISMISS_LAYER	_IOW(GPIOLCD_IOC_MAGIC, 0x73, struct gpiolcd_tag)
#define GPIOLCD_LIST_LAYERS	_IOR(GPIOLCD_IOC_MAGIC, 0x74, struct gpiolcd_layer_list)

/*
 * Since version 4. What is on the shared screen now counts as the boot text, so
 * that GPIOLCD_LAYER_ENDS_BOOT_TEXT erases the rows that nobody writes to first.
 */
#define GPIOLCD_MARK_BOOT_TEXT	_IO(GPIOLCD_IOC_MAGIC, 0x75)

/*
 * Since version 5. A dialog is a layer with GPIOLCD_LAYER_OVER and
 * GPIOLCD_LAYER_DIALOG. It has the focus while it is the top layer and the display
 * is switched on. The driver reads no keys: a program passes the time stamp of a
 * key event, and learns whether the user could see its dialog at that moment.
 *
 * ERANGE: the time is older than the last 16 changes of focus.
 */
#define GPIOLCD_GET_FOCUS	_IOWR(GPIOLCD_IOC_MAGIC, 0x76, struct gpiolcd_focus)

/*
 * Since version 5. Gives the file's layer 5x8 glyphs of its own, from its next
 * SET_LAYER on. They replace any that it had, and the count may be 0. In that layer,
 * the code of such a slot shows the layer's glyph and not the shared one.
 */
#define GPIOLCD_SET_LAYER_GLYPHS _IOW(GPIOLCD_IOC_MAGIC, 0x77, struct gpiolcd_glyphs)

/*
 * Since version 4. Turns a text into cells as write() does, and changes nothing.
 * The bytes 0 to 7 are glyphs, other controls take no cell, and bytes that are
 * not UTF-8 are the chip's codes.
 *
 * EINVAL: the length is above GPIOLCD_MAX_UTF8.
 */
#define GPIOLCD_SPELL		_IOWR(GPIOLCD_IOC_MAGIC, 0x80, struct gpiolcd_spelling)

/*
 * Since version 4. At night the backlight stays off, whatever the modes, a flash
 * or a layer ask for. Nothing but SET_LIGHT ends the night.
 *
 * WAKE_LIGHT counts the backlight's time-out from now, as for a key press. A press
 * from before woken_ns came in the dark, so it should do no more than that.
 *
 * EINVAL: an unknown flag.
 */
#define GPIOLCD_GET_LIGHT	_IOR(GPIOLCD_IOC_MAGIC, 0x90, struct gpiolcd_light_state)
#define GPIOLCD_SET_LIGHT	_IOW(GPIOLCD_IOC_MAGIC, 0x91, struct gpiolcd_light_state)
#define GPIOLCD_WAKE_LIGHT	_IO(GPIOLCD_IOC_MAGIC, 0x92)

#endif /* _UAPI_GPIOLCD_H */
