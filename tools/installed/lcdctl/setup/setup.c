// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup: its command line, and which of the two ways it takes. */
#include <string.h>
#include <unistd.h>

#include "setup.h"

/* On a Pi too, a display may be on a USB adapter, which is in no device tree. */
static bool asks_for_attach(const char *word)
{
	word = format(",%s", word);

	return starts_with(word, ",virtual") || strstr(word, ",bus=") || strstr(word, ",chip=");
}

void command_setup(struct device *device)
{
	bool remove = option_flag(OPT_REMOVE), attaches = !board_takes_overlays();
	struct request request = { .dry_run = option_flag(OPT_DRY_RUN) };

	request.no_trial = option_flag(OPT_NO_TRIAL);
	request.pages = option_flag(OPT_ENABLE_PAGES);
	request.afresh = option_flag(OPT_AFRESH);
	unattended = option_flag(OPT_YES) || request.dry_run;
	if (remove)
		args_end();

	for (const char *word; (word = args_next());) {
		attaches |= asks_for_attach(word);
		request.parameters = resize(request.parameters, request.count + 1, sizeof(word));
		if (request.kind)
			request.parameters[request.count++] = word;
		else
			request.kind = word;
	}
	if (geteuid() && !request.dry_run)
		fail(EXIT_DISPLAY, "run \"sudo lcdctl setup\".");
	/* Each run reads the owner's files first, and writes them at its end. */
	if (!request.dry_run)
		lock_take("/run/gpiolcd-setup.lock", "waiting for another run of setup to end.");

	if (remove) {
		bool removed = any_board_remove(request.dry_run);

		removed |= pi_remove(request.dry_run);
		if (removed && !request.dry_run)
			module_mention_if_loaded();
	} else {
		(attaches ? any_board_set_up : pi_set_up)(&request);
	}
}
