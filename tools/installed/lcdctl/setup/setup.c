// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup: its command line, and its steps. */
#include <string.h>

#include "cli/cli.h"
#include "setup/setup.h"

#define LOCK	"/run/gpiolcd-setup.lock"

static void mention_dropped(const struct setup *setup)
{
	const struct known_display *old = setup->old;
	const char *dropped = old ? description_dropped(&setup->display, old->display) : "";

	if (*dropped)
		warning("dropping what was saved for lcd%ld (%s):%s", old->number,
			description_kind(old->display)->name, dropped);
}

/* Returns only if the display is to be saved. */
static void ask_about_trial(struct setup *setup)
{
	const char *question = "Can you read \"Hello!\" on the display?";

	if (!setup->node)
		question = format("The trial failed: %s.\n%s", setup->why_untried,
				  "The firmware may well load it. Save it, and then reboot?");
	if (ask_yes_or_no(setup, question))
		return;

	if (!setup->node)
		setup_stop(setup, EXIT_DISPLAY, "nothing was written.");
	remedies_try(setup);
}

/* Find, try, ask, save. */
static void set_up(struct setup *setup)
{
	const struct backend *backend;

	if (setup->lacks_kind && setup->known_count && !setup->afresh)
		known_amend(setup);

	backend = setup->backend;
	backend->find(setup);
	mention_dropped(setup);
	if (setup->dry_run) {
		backend->preview(setup);
		return;
	}

	setup->why_untried = backend->prepare(setup);
	if (!setup->why_untried) {
		trial_show(setup, &setup->display);
		ask_about_trial(setup);
	}

	backend->save(setup);
	trial_finish(setup);
	pages_offer(setup);
}

/* Removes the display with this name, or with NULL all. A Pi may have displays of both sorts. */
static void remove_displays(struct setup *setup, const char *name)
{
	const struct known_display *only = name ? known_named(setup, name) : NULL;
	bool removed = false;

	if (!only || only->line)
		removed |= attach_backend.remove(setup, only);
	if (!only || only->entry)
		removed |= overlay_backend.remove(setup, only);
	if (removed && !only && !setup->dry_run)
		module_mention_if_loaded();
}

/* On a Pi too, a display may be virtual, or on a USB adapter, which is in no device tree. */
static const struct backend *choose_backend(const char *const *words)
{
	for (; *words; words++) {
		const char *list = format(",%s", *words);

		if (starts_with(list, ",virtual") || strstr(list, ",bus=") || strstr(list, ",chip="))
			return &attach_backend;
	}

	return board_takes_overlays() ? &overlay_backend : &attach_backend;
}

static const char **collect_words(void)
{
	const char **words = NULL;
	size_t count = 0;

	do {
		words = resize(words, count + 1, sizeof(*words));
		words[count] = args_next();
	} while (words[count++]);

	return words;
}

void command_setup(struct device *device)
{
	struct setup setup = {
		.unattended = option_flag(OPT_YES) || option_flag(OPT_DRY_RUN),
		.dry_run = option_flag(OPT_DRY_RUN),
		.no_trial = option_flag(OPT_NO_TRIAL),
		.enable_pages = option_flag(OPT_ENABLE_PAGES),
		.afresh = option_flag(OPT_AFRESH),
	};
	const char *name = option_flag(OPT_REMOVE) ? args_next() ?: option_text(OPT_DEVICE) : NULL;

	if (option_flag(OPT_REMOVE))
		args_end();
	setup.words = collect_words();
	setup.lacks_kind = *setup.words && description_is_parameter(*setup.words);
	setup.backend = choose_backend(setup.words);
	setup.display.for_attach = setup.backend->for_attach;

	if (!setup.dry_run) {
		cli_require_root();
		/* Each run reads the owner's files first, and writes them at its end. */
		lock_take(LOCK, "waiting for another run of setup to end.");
	}

	setup_require(&setup, saved_load(&setup.saved, &setup.fault));
	if (board_takes_overlays() || option_flag(OPT_REMOVE))
		setup_require(&setup, boot_config_load(&setup.config, &setup.fault));
	known_load(&setup);

	if (option_flag(OPT_REMOVE))
		remove_displays(&setup, name);
	else
		set_up(&setup);
}
