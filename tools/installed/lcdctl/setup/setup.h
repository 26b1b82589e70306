/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl setup: from a wired panel to a saved display. setup.c has the steps in their order. */
#ifndef LCDCTL_SETUP_H
#define LCDCTL_SETUP_H

#include "attach/attach.h"
#include "bootconfig/bootconfig.h"

struct setup;

/* A display that is saved already, in config.txt's block or in the file of saved displays. */
struct known_display {
	const struct description *display;
	struct boot_entry *entry;	/* or NULL */
	struct saved_line *line;	/* or NULL */
	const char *node;		/* or NULL, if it is not up */
	long number;			/* the N of its lcdN */
};

#define for_each_known(each, setup) \
	for (struct known_display *each = (setup)->known; \
	     each < (setup)->known + (setup)->known_count; each++)

/* The two ways to bring a display up and to save it: with an overlay, or by attaching it. */
struct backend {
	bool for_attach;
	/* Completes the description from the command line, the owner, and what is there already. */
	void (*find)(struct setup *setup);
	/* For --dry-run: prints what would be saved. */
	void (*preview)(struct setup *setup);
	/* Clears the way for the trial. Returns why there can be none before a reboot, or NULL. */
	const char *(*prepare)(struct setup *setup);
	/* Brings @display up in the place of the last trial, and sets the node, or else why not. */
	void (*load)(struct setup *setup, const struct description *display);
	/* Takes the trial down, if there is one. */
	void (*unload)(struct setup *setup);
	/* Brings back what prepare() has taken down. May be NULL. */
	void (*restore)(struct setup *setup);
	/* Saves the description, and says so. */
	void (*save)(struct setup *setup);
	/* Removes one display, or with NULL all. Returns whether there was anything to remove. */
	bool (*remove)(struct setup *setup, const struct known_display *only);

	/* Returns the adapter of the display's I2C bus, or NULL while that is off. */
	const char *(*find_adapter)(struct setup *setup);
	/* Returns false if there is no hope that the bus will appear. */
	bool (*enable_bus)(struct setup *setup);
	/* Whether the display at @address is one that this one replaces. */
	bool (*replaces)(struct setup *setup, long address);
};

struct setup {
	/* The command line */
	const char **words;		/* the kind and its parameters, and then NULL */
	bool lacks_kind;		/* the words are only parameters */
	bool unattended;
	bool dry_run;
	bool no_trial;
	bool enable_pages;
	bool afresh;

	const struct backend *backend;
	struct description display;
	struct known_display *known;
	unsigned int known_count;
	const struct known_display *old;	/* the one that this display replaces, or NULL */
	const char *node;		/* of the trial, while that is up */
	const char *why_untried;
	struct fault fault;		/* for the calls that take one */

	/* With an overlay */
	struct boot_config config;
	unsigned int bound_displays;	/* apart from an earlier run's trial */

	/* With attach */
	struct saved_file saved;
	bool took_old_down;
};

extern const struct backend overlay_backend;
extern const struct backend attach_backend;

/* stop.c: where these exit, they first undo the trial */
void setup_undo(struct setup *setup);
noreturn void setup_stop(struct setup *setup, int status, const char *template, ...) PRINTF_LIKE(3);
void setup_require(struct setup *setup, bool succeeded);
void setup_inherit(struct setup *setup, const struct description *old, const char *origin);

/* known.c: the displays that are saved already, and which of them the command means */
void known_load(struct setup *setup);
const struct known_display *known_named(const struct setup *setup, const char *name);
const struct known_display *known_at(const struct setup *setup, long address);
void known_amend(struct setup *setup);
void known_choose(struct setup *setup, bool may_ask);

/* ask.c */
const char *ask(struct setup *setup, const char *question, const char *fallback);
bool ask_yes_or_no(struct setup *setup, const char *question);
bool ask_optional(struct setup *setup, const char *question);
void ask_take_parameters(struct setup *setup);
void ask_kind(struct setup *setup);
void ask_size(struct setup *setup);

/* scan.c: the I2C bus */
const char *scan_find_holder(struct setup *setup, long address);
bool scan_finds_chip(const struct setup *setup, const struct description *display);
void scan_find_address(struct setup *setup);
void scan_find_backlight(struct setup *setup);

/* trial.c */
void trial_show(struct setup *setup, const struct description *display);
void trial_finish(const struct setup *setup);

/* remedies.c */
void remedies_try(struct setup *setup);

/* pages.c */
void pages_offer(struct setup *setup);
void pages_withdraw(const struct known_display *known);

/* The rest serves the overlay's back end. */

/* existing.c: displays that are there already */
const char *overlay_bus_path(const struct description *display);
void existing_report(struct setup *setup);
const struct description *existing_replaced(const struct setup *setup, unsigned int index);
long existing_partner(const struct setup *setup, const struct description *display);
bool existing_take_over(struct setup *setup);
void existing_resolve_clashes(struct setup *setup);

/* pins.c: the Pi's own GPIOs */
void pins_choose_pwm(struct setup *setup);
void pins_check(struct setup *setup);

/* dtoverlay.c: a trial, through the Pi's program of that name */
const char *dtoverlay_unsaved_node(void);
bool dtoverlay_has_loaded(const char *node);
bool dtoverlay_can_unload(const char *node);
void dtoverlay_keep(const char *node);
void dtoverlay_withdraw(const char *node);
void dtoverlay_load(struct setup *setup, const struct description *display);
void dtoverlay_unload(struct setup *setup);

#endif
