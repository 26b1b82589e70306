// SPDX-License-Identifier: GPL-2.0-only
/* The report that an owner pastes into a bug. It names no host, address, user or label. */
#include <sys/utsname.h>

#include "selftest/selftest.h"
#include "system/system.h"

#define NOT_CHECKED	"not checked"

static void print_line(const char *name, const char *value)
{
	printf("%-12s%s\n", name, quoted(value));
}

static void print_attributes(const struct fixture *fixture, const char *title,
			     const char *const *names)
{
	printf("%-11s", title);
	for (; *names; names++) {
		const char *value = fixture_attribute(fixture, *names);

		if (*value)
			printf(" %s=%s", *names, value);
	}
	putchar('\n');
}

static void print_system(const struct fixture *fixture)
{
	static const char *const wiring[] = {
		"bus", "size", "controller", "rom", "busy_flag", NULL
	};
	static const char *const parameters[] = {
		"pulse_ns", "short_wait_us", "long_wait_us", "busy_timeout_ms", "repair_interval_ms",
		"contrast", NULL
	};
	const char *board = read_line(DEVICE_TREE "/model");
	struct utsname kernel;

	if (!board)
		board = read_line("/sys/class/dmi/id/product_name");
	uname(&kernel);

	print_line("versions", format("lcdctl " VERSION ", driver %s, ABI %u",
				      read_line("/sys/module/gpiolcd/version") ?: "unknown",
				      fixture->device->info.abi_version));
	print_line("kernel", format("%s %s", kernel.release, kernel.machine));
	print_line("board", board ?: "unknown");
	print_attributes(fixture, "wiring", wiring);
	print_attributes(fixture, "parameters", parameters);
}

static const char *memory_result(const struct findings *findings, unsigned int wrong)
{
	if (!findings->reads)
		return NOT_CHECKED ", as the chip cannot be read";
	if (findings->failed_reads)
		return format("FAILED: %u of %u reads failed, and %u bytes were wrong",
			      findings->failed_reads, findings->reads, wrong);
	if (wrong)
		return format("FAILED: %u wrong bytes in %u reads", wrong, findings->reads);

	return format("ok in %u reads", findings->reads);
}

static void print_findings(const struct findings *findings)
{
	if (findings->failed_starts)
		print_line("start-up", format("FAILED: %u of %u", findings->failed_starts,
					      findings->starts));
	else
		print_line("start-up", format(findings->reads ? "ok %u times" :
					      "sent %u times, and " NOT_CHECKED, findings->starts));

	if (findings->cannot_read)
		print_line("reading", "FAILED, though RW is declared");
	print_line("DDRAM", memory_result(findings, findings->wrong_ddram));
	print_line("CGRAM", memory_result(findings, findings->wrong_cgram));

	if (findings->repairs || findings->failures)
		print_line("repair", format("FAILED: %ld repairs and %ld failures during the test",
					    findings->repairs, findings->failures));
	else if (findings->reads)
		print_line("repair", "ok, none was needed");
}

static void print_answers(const struct results *results)
{
	static const char *const names[SCREENS] = { "contrast", "text", "glyphs", "backlight" };
	static const char *const words[] = {
		[NOT_ASKED] = NOT_CHECKED, [ANSWER_YES] = "ok, by eye", [ANSWER_NO] = "FAILED, by eye",
	};

	for (enum screen screen = 0; screen < SCREENS; screen++)
		print_line(names[screen], words[results->answers[screen]]);
}

static const char *explain_no_fault(const struct results *results)
{
	if (results->findings.reads)
		return "good";
	if (results->answers[SCREEN_GLYPHS] != ANSWER_YES)
		return "unknown. This panel cannot be read; run the test at a terminal, and look at it.";
	if (results->findings.cannot_read)
		return "good. RW seems to be tied low, so add the parameter write_only.";

	return "good";
}

static const char *explain(const struct results *results)
{
	switch (results->cause) {
	case CAUSE_NONE:
		break;
	case CAUSE_TIMING:
		return format("bad: the timing. It works with%s%s. Give those to \"sudo lcdctl setup\".",
			      fixture_slow_timing(),
			      results->stays_slow ? ", which stay set until a reboot" : "");
	case CAUSE_KNOWN_LINE:
		return format("bad: one line, D%u. Check its wire and its solder joints.",
			      results->line);
	case CAUSE_SOME_LINE:
		return format("bad: one line is stuck, open or swapped%s, or the panel has no power. %s",
			      results->findings.cannot_read ? ", RW is tied low" : "",
			      "On GPIO lines, lcd-wiring can name it.");
	case CAUSE_NO_ANSWER:
		return "bad: the supply, or the wires of the bus. Nothing answers.";
	case CAUSE_SUPPLY:
		return "bad: the supply. The panel was reset or went away, and came back.";
	case CAUSE_NOISE:
		return "bad: noise, on the wires or the supply. Shorten them, and put 100 nF across pins 1 and 2.";
	case CAUSE_GLASS:
		return "bad: one line, the supply or the contrast. On GPIO lines, lcd-wiring checks the wires.";
	case CAUSE_LIGHT:
		return "bad: the backlight's line. Check its wire or jumper, or try bl_active_low.";
	}

	return explain_no_fault(results);
}

void report_print(const struct fixture *fixture, const struct results *results)
{
	static const char *const counters[] = {
		"state", "frames", "bytes_sent", "repairs", "failures", NULL
	};

	puts("\n--- gpiolcd selftest ---");
	print_system(fixture);
	print_findings(&results->findings);
	print_answers(results);
	print_attributes(fixture, "counters", counters);
	if (results->could_not_slow_down)
		print_line("timing", NOT_CHECKED "; with sudo, the test tries a slower one");
	print_line("verdict", explain(results));
}
