// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl setup: its command line, and which of the two ways it takes. */
#include <err.h>
#include <string.h>
#include <unistd.h>

#include "setup.h"

/* On a Pi too, a display may be on a USB adapter, which is in no device tree. */
static bool asks_for_attach(const char *word)
{
	word = format(",%s", word);

	return starts_with(word, ",virtual") || strstr(word, ",bus=") || strstr(word, ",chip=");
}

void command_setup(void)
{
	bool remove = args_flag("--remove"), attaches = !board_takes_overlays();
	struct request request = { .dry_run = args_flag("--dry-run") };

	request.no_trial = args_flag("--no-trial");
	request.pages = args_flag("--enable-pages");
	request.afresh = args_flag("--afresh");
	unattended = args_flag("--yes") || request.dry_run;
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
		errx(EXIT_DISPLAY, "run \"sudo lcdctl setup\".");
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
