/* SPDX-License-Identifier: GPL-2.0-only */
/*
 * mktables, a build-time helper, turns the .txt files here into the tables that
 * entry.h describes.
 *
 * Usage: mktables font.txt letters.txt rom.txt... > tables.h
 */
#ifndef GPIOLCD_MKTABLES_H
#define GPIOLCD_MKTABLES_H

#include <stdbool.h>

#include "entry.h"

#define CHARS		GPIOLCD_TABLE_CHARS
#define ROMS		6
#define ROWS		8
#define MAX_SPELLING	6
#define MAX_MARKED	2000

struct drawing {
	bool drawn;
	unsigned char rows[ROWS];
};

struct character {
	unsigned int like;
	unsigned int accent;
	unsigned int rank;
	unsigned int spelling[MAX_SPELLING + 1];
	unsigned int codes[ROMS];
	struct drawing plain;
	struct drawing lowered;
};

struct composition {
	unsigned int key;
	unsigned int c;
};

extern struct character chars[CHARS];
extern struct composition compositions[MAX_MARKED];
extern unsigned int composition_count;

void read_tables(char *const paths[2 + ROMS]);

#endif
