/* SPDX-License-Identifier: GPL-2.0-only WITH Linux-syscall-note */
/*
 * The ioctls of /dev/lcdN, /dev/lcdNrowM and /dev/lcd. See gpiolcd(4) for an
 * introduction. On all three nodes an ioctl acts on the whole display, except
 * that a layer made through a row node must stay within that row.
 *
 * The "screen" is the driver's copy of what should be shown, and the "panel" is
 * the hardware. Like write(), an ioctl returns once it has changed the screen.
 * Call fsync() to wait until the panel shows the change.
 *
 * Rows and columns count from 0. Every struct has the same layout in 32-bit and
 * 64-bit programs. TIOCGWINSZ works too, and returns the rows and columns.
 *
 * A call that fails changes nothing. Any call can fail with these errors:
 *
 *   ENOTTY  The request is not one of those below.
 *   EBADF   The request changes something, and the file is not open for writing.
 *   EFAULT  The pointer is invalid.
 *   EINVAL  A reserved field that was passed in is not zero.
 *   ENOMEM  The kernel is out of memory.
 *   EINTR   A signal arrived while the call was waiting.
 *   ENODEV  The display has been removed.
 */
#ifndef _UAPI_GPIOLCD_H
#define _UAPI_GPIOLCD_H

#include <linux/ioctl.h>
#include <linux/types.h>

/* Increases when requests, modes or capabilities are added. None is ever removed. */
#define GPIOLCD_ABI_VERSION	5

#define GPIOLCD_MAX_ROWS	4
#define GPIOLCD_MAX_LINE	128	/* cells in a row, including off-screen ones */
#define GPIOLCD_MAX_ROW_TEXT	256	/* cells in a line of /dev/lcdNrowM */
#define GPIOLCD_MAX_LAYERS	64	/* on one display */
#define GPIOLCD_TAG_SIZE	32	/* including the NUL */
#define GPIOLCD_MAX_UTF8	1024	/* bytes in one text for GPIOLCD_SPELL */
#define GPIOLCD_SLOTS		8
#define GPIOLCD_HEIGHT_5X8	8
#define GPIOLCD_HEIGHT_5X10	11
#define GPIOLCD_DDRAM_SIZE	128
#define GPIOLCD_CGRAM_SIZE	64

/*
 * A cell is one character position, and holds a Unicode code point. As on the Linux
 * console, U+F000 + n stands for the controller's own character code n. Codes below
 * 16 show the CGRAM slots, and higher codes show the character ROM.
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
	GPIOLCD_BUS_I2C,	/* a controller with built-in I2C */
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

#define GPIOLCD_CAP_READ	(1U << 0)	/* the controller can be read */
#define GPIOLCD_CAP_BACKLIGHT	(1U << 1)	/* the backlight can be switched */
#define GPIOLCD_CAP_FONT_5X10	(1U << 2)
#define GPIOLCD_CAP_CHIP_SHIFT	(1U << 3)	/* shifting does not rewrite DDRAM */
#define GPIOLCD_CAP_SPLIT	(1U << 4)	/* the right half is at DDRAM 0x40 */

/**
 * struct gpiolcd_info - the size and type of a display
 * @abi_version: GPIOLCD_ABI_VERSION of the running driver
 * @caps: GPIOLCD_CAP_* bits
 * @rows: the number of visible rows
 * @cols: the number of visible columns
 * @line_length: the cells in a row, including those that only a shift makes visible
 * @chips: the number of controllers. If there are two, the second has rows 2 and 3.
 * @bus: enum gpiolcd_bus_type
 * @rom: enum gpiolcd_rom
 * @row_address: the DDRAM address at which each row starts
 * @padding: zero
 * @controller: the controller's name, NUL-terminated
 * @label: the display's label, NUL-terminated; may be empty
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
 * struct gpiolcd_position - a cursor position, or for MOVE_CURSOR a distance
 * @row: from 0 to rows - 1
 * @col: from 0 to line_length - 1
 * @reserved: zero
 */
struct gpiolcd_position {
	__s32 row;
	__s32 col;
	__u32 reserved[2];
};

/**
 * struct gpiolcd_shift - a display shift, which rotates the cells of each row
 * @cells: how far the text moves to the left. A negative number moves it to the right.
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
 * @mask: the modes to change. GET_MODES returns all the modes that the driver has.
 * @values: which of the modes in @mask are on
 * @reserved: zero
 */
struct gpiolcd_modes {
	__u32 mask;
	__u32 values;
	__u32 reserved[2];
};

/**
 * struct gpiolcd_glyph - a custom character
 * @slot: 0 to 7. Writing this byte shows the glyph. A 5x10 glyph needs an even
 *        slot, and also occupies the next one.
 * @height: GPIOLCD_HEIGHT_5X8 or GPIOLCD_HEIGHT_5X10
 * @rows: the pixel rows from the top. Bit 4 is the leftmost pixel. Higher bits and
 *        unused rows must be zero.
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
 * struct gpiolcd_cells - consecutive cells within one row
 * @row: the row
 * @col: the first column
 * @count: the number of cells. @col + @count must not exceed line_length.
 * @reserved: zero
 * @cells: code points other than control characters, or GPIOLCD_CELL_CODE()
 */
struct gpiolcd_cells {
	__u32 row;
	__u32 col;
	__u32 count;
	__u32 reserved;
	__u32 cells[GPIOLCD_MAX_LINE];
};

/**
 * struct gpiolcd_status - a controller's status register
 * @chip: which controller to read, counted from 0
 * @busy: the busy flag, read after the last instruction should have finished
 * @address: the address counter. The driver leaves it at the cursor.
 * @reserved: zero
 */
struct gpiolcd_status {
	__u8 chip;
	__u8 busy;
	__u8 address;
	__u8 reserved[5];
};

/**
 * struct gpiolcd_memory - the contents of a controller's memory
 * @chip: which controller, counted from 0
 * @reserved: zero
 * @ddram: the display memory, by address. Addresses that do not exist read as zero.
 * @cgram: the glyph memory, by address. Only the low five bits of a byte are used.
 */
struct gpiolcd_memory {
	__u8 chip;
	__u8 reserved[7];
	__u8 ddram[GPIOLCD_DDRAM_SIZE];
	__u8 cgram[GPIOLCD_CGRAM_SIZE];
};

/* Draw the layer over the shared screen. Without this flag it is drawn underneath. */
#define GPIOLCD_LAYER_OVER	(1U << 0)
/* Scroll long lines from their beginning again, even if their text is unchanged. */
#define GPIOLCD_LAYER_RESTART	(1U << 1)

/* Since version 4: */
/* Each line is a NUL-terminated UTF-8 string instead of an array of cells. */
#define GPIOLCD_LAYER_UTF8	(1U << 2)
/* The layer does not keep the backlight on beyond backlight_timeout_ms. */
#define GPIOLCD_LAYER_TIMES_OUT	(1U << 3)
/* Erase the rows of the boot text that nobody has overwritten. */
#define GPIOLCD_LAYER_ENDS_BOOT_TEXT (1U << 4)
/* The first cell of this line, such as a menu's marker, stays in place while the rest scrolls. */
#define GPIOLCD_LAYER_PINNED(line) (1U << (8 + (line)))

/* Since version 5: */
/* The layer is a dialog that waits for key presses. See GPIOLCD_GET_FOCUS. */
#define GPIOLCD_LAYER_DIALOG	(1U << 5)
/* With GPIOLCD_LAYER_OVER, keep the backlight off instead of on. */
#define GPIOLCD_LAYER_DARK	(1U << 6)
/* Text that was written before the layer appeared hides it only in the rows of that text. */
#define GPIOLCD_LAYER_BESIDE_OLD_TEXT (1U << 7)

/**
 * struct gpiolcd_layer - a rectangle of text that exists while its file is open
 * @flags: GPIOLCD_LAYER_* bits
 * @row: the top row
 * @col: the left column
 * @rows: the height
 * @cols: the width
 * @reserved: zero
 * @lines: the cells of each row, ended by a 0 unless the array is full. A short line
 *         is padded with spaces, and a long line scrolls. With GPIOLCD_LAYER_UTF8,
 *         each line's bytes are a string, which is converted as by GPIOLCD_SPELL.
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
 * struct gpiolcd_layer_state - where a layer is visible
 * @shown: bit n is set if the layer is visible in row n of the display. The bit is
 *         clear if text on the shared screen hides the layer there, or if a newer
 *         layer on the same side of the shared screen covers its whole width.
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
 * @name: NUL-terminated and padded with zeros; may be empty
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
 * @pid: the process that made it, or 0 if that is outside the caller's PID namespace
 * @tag: NUL-terminated; may be empty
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
 * struct gpiolcd_spelling - a text, and the cells that show it on this display
 * @length: the length of @text in bytes. On return, how many bytes fitted in @cells.
 * @count: on return, the number of cells
 * @reserved: zero
 * @text: UTF-8
 * @cells: on return, the cells, as in struct gpiolcd_cells
 */
struct gpiolcd_spelling {
	__u32 length;
	__u32 count;
	__u32 reserved[2];
	char text[GPIOLCD_MAX_UTF8];
	__u32 cells[GPIOLCD_MAX_ROW_TEXT];
};

#define GPIOLCD_LIGHT_NIGHT	(1U << 0)	/* night mode keeps the backlight off */

/**
 * struct gpiolcd_light_state - the backlight's state, apart from its mode bit
 * @flags: GPIOLCD_LIGHT_* bits
 * @reserved: zero
 * @lit: since version 5, 1 if the backlight is actually on. SET_LIGHT ignores this.
 * @woken_ns: the CLOCK_MONOTONIC time at which GPIOLCD_WAKE_LIGHT last switched on a
 *            backlight that had timed out, or 0. SET_LIGHT ignores this.
 */
struct gpiolcd_light_state {
	__u32 flags;
	__u32 reserved[2];
	__u32 lit;
	__u64 woken_ns;
};

#define GPIOLCD_IOC_MAGIC	0xdc

#define GPIOLCD_GET_INFO	_IOR(GPIOLCD_IOC_MAGIC, 0x00, struct gpiolcd_info)

/*
 * MOVE_CURSOR moves the cursor by a distance. HOME moves it to the top left, and
 * undoes any shift.
 *
 * ERANGE: the cursor would leave the screen.
 */
#define GPIOLCD_GET_CURSOR	_IOR(GPIOLCD_IOC_MAGIC, 0x10, struct gpiolcd_position)
#define GPIOLCD_SET_CURSOR	_IOW(GPIOLCD_IOC_MAGIC, 0x11, struct gpiolcd_position)
#define GPIOLCD_MOVE_CURSOR	_IOW(GPIOLCD_IOC_MAGIC, 0x12, struct gpiolcd_position)
#define GPIOLCD_HOME		_IO(GPIOLCD_IOC_MAGIC, 0x13)

/*
 * SHIFT adds to the current shift. GET_SHIFT returns the total, from 0 to
 * line_length - 1.
 */
#define GPIOLCD_GET_SHIFT	_IOR(GPIOLCD_IOC_MAGIC, 0x20, struct gpiolcd_shift)
#define GPIOLCD_SHIFT		_IOW(GPIOLCD_IOC_MAGIC, 0x21, struct gpiolcd_shift)

/*
 * EINVAL: the mask has an unknown mode, or the values have a bit outside the mask.
 * EOPNOTSUPP: the 5x10 font was requested without GPIOLCD_CAP_FONT_5X10.
 */
#define GPIOLCD_GET_MODES	_IOR(GPIOLCD_IOC_MAGIC, 0x30, struct gpiolcd_modes)
#define GPIOLCD_SET_MODES	_IOW(GPIOLCD_IOC_MAGIC, 0x31, struct gpiolcd_modes)

/*
 * A glyph stays defined until it is released, even after the file is closed. The
 * driver uses the free slots for characters that the ROM lacks, and borrows a defined
 * slot while no cell shows it. GET_GLYPH and RELEASE_GLYPH use the slot and the
 * height, and ignore the rows. Since version 5, a height of 0 matches either size.
 *
 * EINVAL: a count, slot, height or row is invalid, or a slot is given twice.
 * EOPNOTSUPP: a 5x10 glyph was given without GPIOLCD_CAP_FONT_5X10.
 * ENOENT: GET_GLYPH was called for a slot that is not defined.
 */
#define GPIOLCD_GET_GLYPH	_IOWR(GPIOLCD_IOC_MAGIC, 0x40, struct gpiolcd_glyph)
#define GPIOLCD_SET_GLYPHS	_IOW(GPIOLCD_IOC_MAGIC, 0x41, struct gpiolcd_glyphs)
#define GPIOLCD_RELEASE_GLYPH	_IOW(GPIOLCD_IOC_MAGIC, 0x42, struct gpiolcd_glyph)

/*
 * SET_CELLS does not move the cursor. CLEAR fills every cell with a space, and then
 * acts like HOME. CLEAR does not remove layers.
 *
 * ERANGE: the cells do not fit in their row.
 * EILSEQ: a cell is a control character, a surrogate, or above U+10FFFF.
 */
#define GPIOLCD_GET_CELLS	_IOWR(GPIOLCD_IOC_MAGIC, 0x50, struct gpiolcd_cells)
#define GPIOLCD_SET_CELLS	_IOW(GPIOLCD_IOC_MAGIC, 0x51, struct gpiolcd_cells)
#define GPIOLCD_CLEAR		_IO(GPIOLCD_IOC_MAGIC, 0x52)

/*
 * These three wait until the panel is up to date. REINIT initialises the panel again
 * and restores the screen. If the driver had fallen back to write-only operation,
 * REINIT also makes it try reading again.
 *
 * EINVAL: there is no such controller.
 * EOPNOTSUPP: a read was requested without GPIOLCD_CAP_READ.
 * EIO: the panel does not answer. For a stuck busy flag, READ_STATUS succeeds and
 *      reports the flag.
 */
#define GPIOLCD_READ_STATUS	_IOWR(GPIOLCD_IOC_MAGIC, 0x60, struct gpiolcd_status)
#define GPIOLCD_READ_MEMORY	_IOWR(GPIOLCD_IOC_MAGIC, 0x61, struct gpiolcd_memory)
#define GPIOLCD_REINIT		_IO(GPIOLCD_IOC_MAGIC, 0x62)

/*
 * Since version 2. Returns what a controller will hold once the panel is up to date,
 * with each character converted to its ROM code or its slot. This does not read the
 * panel, so it also works on a write-only or dead one.
 *
 * EINVAL: there is no such controller.
 */
#define GPIOLCD_GET_FRAME	_IOWR(GPIOLCD_IOC_MAGIC, 0x63, struct gpiolcd_memory)

/*
 * Since version 5. Writes the given DDRAM and CGRAM to a controller, reads them back
 * into the same struct, and then redraws the screen, which itself does not change.
 * Addresses that do not exist are returned as they were given. The errors are those
 * of READ_MEMORY.
 */
#define GPIOLCD_TEST_MEMORY	_IOWR(GPIOLCD_IOC_MAGIC, 0x64, struct gpiolcd_memory)

/*
 * Since version 3. SET_LAYER creates the file's layer, or updates it, in one frame.
 * An existing layer cannot change between over and under the shared screen.
 *
 * A layer over the shared screen hides what is below it, and switches the backlight
 * on. A layer under the shared screen is visible in each row where the shared screen
 * is blank in the layer's columns. It is hidden altogether while a file that cleared
 * the screen is still open, or while that file's text remains. On either side, the
 * newest layer is on top. read() and GET_FRAME include layers. The requests for cells
 * and for the cursor do not.
 *
 * poll() returns POLLPRI when the layer's state has changed since the last
 * GET_LAYER_STATE.
 *
 * EINVAL: a flag is unknown, the side has changed, or the rectangle is empty.
 * ERANGE: the rectangle is outside the visible area, or outside a row node's row.
 * EILSEQ: as for SET_CELLS.
 * ENOSPC: the display already has GPIOLCD_MAX_LAYERS layers.
 * ENOENT: GET_LAYER_STATE was called on a file that has no layer.
 */
#define GPIOLCD_SET_LAYER	_IOW(GPIOLCD_IOC_MAGIC, 0x70, struct gpiolcd_layer)
#define GPIOLCD_GET_LAYER_STATE	_IOR(GPIOLCD_IOC_MAGIC, 0x71, struct gpiolcd_layer_state)

/*
 * Since version 4. SET_TAG names the file's layer, and may be called before the layer
 * is created. When a layer with a tag appears, any other layer with the same tag is
 * dismissed in the same frame. DISMISS_LAYER dismisses the layer with the given tag.
 * With an empty tag, it dismisses the newest layer that is over the shared screen.
 *
 * A dismissed layer is hidden, and its file gets POLLPRI. The next SET_LAYER on that
 * file shows the layer again, as the newest one.
 *
 * EINVAL: the name is not NUL-terminated, or is not padded with zeros.
 * ENOENT: there is no such layer to dismiss.
 */
#define GPIOLCD_SET_TAG		_IOW(GPIOLCD_IOC_MAGIC, 0x72, struct gpiolcd_tag)
#define GPIOLCD_DISMISS_LAYER	_IOW(GPIOLCD_IOC_MAGIC, 0x73, struct gpiolcd_tag)
#define GPIOLCD_LIST_LAYERS	_IOR(GPIOLCD_IOC_MAGIC, 0x74, struct gpiolcd_layer_list)

/*
 * Since version 4. Treats the current contents of the shared screen as the boot text.
 * A later layer with GPIOLCD_LAYER_ENDS_BOOT_TEXT then erases those rows, unless
 * something has written to them in the meantime.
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
 * Since version 4. Converts a text to cells as write() does, without showing it. The
 * bytes 0 to 7 become glyphs, and other control characters are dropped. A byte that is
 * not valid UTF-8 becomes the ROM character with that code.
 *
 * EINVAL: the length is above GPIOLCD_MAX_UTF8.
 */
#define GPIOLCD_SPELL		_IOWR(GPIOLCD_IOC_MAGIC, 0x80, struct gpiolcd_spelling)

/*
 * Since version 4. In night mode the backlight stays off, even if the mode bit, a flash
 * or a layer would switch it on. Only SET_LIGHT ends night mode.
 *
 * WAKE_LIGHT restarts the backlight's timeout. Call it for each key press. If a key
 * event is older than woken_ns, the backlight was off when the key was pressed. Treat
 * that press as a wake-up only.
 *
 * EINVAL: a flag is unknown.
 */
#define GPIOLCD_GET_LIGHT	_IOR(GPIOLCD_IOC_MAGIC, 0x90, struct gpiolcd_light_state)
#define GPIOLCD_SET_LIGHT	_IOW(GPIOLCD_IOC_MAGIC, 0x91, struct gpiolcd_light_state)
#define GPIOLCD_WAKE_LIGHT	_IO(GPIOLCD_IOC_MAGIC, 0x92)

#endif /* _UAPI_GPIOLCD_H */
