// SPDX-License-Identifier: GPL-2.0-only
/* Every option: whether it takes a value, and what --help says of it. */
#include <string.h>

#include "lcdctl.h"

static const struct option_help {
	const char *name;
	const char *value;	/* or NULL */
	const char *meaning;
} options[] = {
	{ "--device", "PATH", "the display; otherwise $GPIOLCD_DEVICE, or /dev/lcd0" },
	{ "-d", "PATH", NULL },
	{ "--at", "ROW,COL", "start at this cell, counted from 1" },
	{ "--row", "ROW[-ROW]", "take this row, or these" },
	{ "--width", "CELLS", "take this many cells of a row" },
	{ "--align", "WHERE", "left, center or right" },
	{ "--address", "ADDR", "where the backpack answers; otherwise its own, or 0x27 and 0x3f" },
	{ "--afresh", NULL, "keep none of the parameters that were saved before" },
	{ "--all", NULL, "first forget the text, modes and glyphs" },
	{ "--append", NULL, "add the text at the cursor" },
	{ "--check", NULL, "run each page once, and print its screens or its fault" },
	{ "--chip", NULL, "read the chip itself, which needs RW" },
	{ "--count", "N", "stop after this many passes" },
	{ "--delay", "MS", "between steps; 300 unless given" },
	{ "--dry-run", NULL, "only print what would be saved" },
	{ "--enable-pages", NULL, "show the address, the time and more from boot on" },
	{ "--encoding", "NAME", "of the text, such as windows-1251" },
	{ "--escapes", NULL, "pass control characters on, and do not show them" },
	{ "--every", "TIME", "run again this often, as does -n; 1s unless given" },
	{ "--follow", NULL, "keep the picture up to date" },
	{ "--for", "TIME", "show it over the screen for this long" },
	{ "--height", "2|4", "in rows" },
	{ "--json", NULL, "for programs to read" },
	{ "--link", "PATH", "make this a link to the pty" },
	{ "--list", NULL, "draw the file's glyphs with their names; needs no display" },
	{ "--loop", NULL, "start again after the last page" },
	{ "--name", "NAME", "load only this glyph of the file" },
	{ "--no-trial", NULL, "save without showing the greeting" },
	{ "--now", NULL, "go on top at once, and do not wait for other notices" },
	{ "--pages", "TIME", "show each screenful for this long" },
	{ "--print", NULL, "print the drawing, and leave the display alone" },
	{ "--protocol", "NAME", "with lcdproc and pertelian, instructions 2 and 3 switch the light" },
	{ "--release", NULL, "give the slot back to the driver" },
	{ "--remove", NULL, "undo what setup saved" },
	{ "--rows", "LIST", "the glyph itself, as in 4,14,14,14,31,0,4,0" },
	{ "--saved", NULL, "all that /etc/gpiolcd/displays has, if it is there and not up yet" },
	{ "--scroll", NULL, "a long line scrolls, with no process left running" },
	{ "--text", "TEXT", "these words, whatever they look like" },
	{ "--timeout", "TIME", "stop a page after this; 3s, or 30s with an interval in its name" },
	{ "--words", NULL, "wrap, or cut, at spaces" },
	{ "--yes", NULL, "ask nothing" },
};

bool option_has_value(const char *word)
{
	for (size_t i = 0; i < ARRAY_SIZE(options); i++)
		if (!strcmp(word, options[i].name))
			return options[i].value;

	return false;
}

static bool mentions(const char *synopsis, const char *name)
{
	for (const char *at = synopsis; (at = strstr(at, name)); at++)
		if (strchr(" ]\n", at[strlen(name)]))
			return true;

	return false;
}

/* A line for each option that @synopsis has. */
void options_explain(const char *synopsis)
{
	const char *all = format("--device %s %s", synopsis,
				 strstr(synopsis, "PLACE") ? "--at --row --width --align" : "");

	for (const struct option_help *o = options; o < options + ARRAY_SIZE(options); o++)
		if (o->meaning && mentions(all, o->name))
			printf("  %-18s%s\n", format("%s %s", o->name, o->value ?: ""), o->meaning);
}
