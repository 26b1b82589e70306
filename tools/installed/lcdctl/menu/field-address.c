// SPDX-License-Identifier: GPL-2.0-only
/* lcdctl input --ip: an IPv4 address, one octet at a time. */
#include <arpa/inet.h>
#include <string.h>

#include "cli/cli.h"
#include "menu/field.h"

#define OCTETS		4
#define MAX_OCTET	255

static struct {
	struct dialog *dialog;
	u8 octets[OCTETS];
	unsigned int position;
	u8 previous;		/* the current octet before the last step */
	bool is_typing;		/* a digit is appended to the current octet */
	char too_large[8];	/* typed digits that are no octet; they must be corrected first */
} address;

static void draw(void)
{
	char before[INET_ADDRSTRLEN] = "", current[4], after[INET_ADDRSTRLEN] = "";

	for (unsigned int i = 0; i < address.position; i++)
		sprintf(before + strlen(before), "%u.", address.octets[i]);
	sprintf(current, "%u", address.octets[address.position]);
	for (unsigned int i = address.position + 1; i < OCTETS; i++)
		sprintf(after + strlen(after), ".%u", address.octets[i]);

	field_draw(address.dialog, before, *address.too_large ? address.too_large : current, after);
}

static noreturn void finish(void)
{
	char text[INET_ADDRSTRLEN];

	puts(inet_ntop(AF_INET, address.octets, text, sizeof(text)));
	dialog_end(address.dialog, 0);
}

static void move(int octets)
{
	if (address.position + octets < OCTETS)
		address.position += octets;
	address.is_typing = false;
}

/* A remote control has * and # in place of a point. */
static void take_character(u32 c)
{
	u8 *octet = &address.octets[address.position];
	unsigned int value = (address.is_typing ? 10 * *octet : 0) + c - '0';

	if (c == '\b' && !*octet) {
		move(-1);
		address.is_typing = true;
	} else if (c == '\b') {
		*octet /= 10;
		address.is_typing = true;
	} else if (c == '.' || c == ',' || c == '*' || c == '#') {
		move(1);
	} else if (c >= '0' && c <= '9' && value > MAX_OCTET) {
		snprintf(address.too_large, sizeof(address.too_large), "%u?", value % 10000);
	} else if (c >= '0' && c <= '9') {
		*octet = value;
		address.is_typing = true;
	}
}

static void take_press(struct press press)
{
	u8 *octet = &address.octets[address.position];

	if (press.button == BUTTON_BACK)
		dialog_end(address.dialog, EXIT_BACK);
	/* The rest of a mistyped address must not produce some other address. */
	if (*address.too_large) {
		if (press.character == '\b' || (press.button && press.button != BUTTON_SELECT))
			*address.too_large = '\0';
		return;
	}

	if (press.character) {
		take_character(press.character);
	} else if (press.undoes_step) {
		*octet = address.previous;
	} else if (press.button == BUTTON_UP || press.button == BUTTON_DOWN) {
		/* As with "lcdctl number", a clockwise step raises it. It wraps around. */
		address.previous = *octet;
		*octet += (press.button == BUTTON_UP) != press.is_step ? 1 : -1;
		address.is_typing = false;
	} else if (press.button == BUTTON_SELECT && address.position == OCTETS - 1) {
		finish();
	} else {
		move(press.button == BUTTON_LEFT ? -1 : 1);
	}
}

/* Reads the options, and makes @dialog an editor for the address in @value. */
void field_address_init(struct dialog *dialog, struct text value)
{
	const char *text = to_utf8(value.chars, value.length);

	if (option_flag(OPT_CHARS) || option_flag(OPT_MAX_LENGTH) || option_flag(OPT_SECRET))
		usage_error("--ip cannot be combined with --chars, --max-length or --secret");
	if (*text && inet_pton(AF_INET, text, address.octets) != 1)
		usage_error("with --ip, the value must be an address such as 192.168.1.10, not \"%s\"",
			    text);

	address.dialog = dialog;
	dialog->draw = draw;
	dialog->take = take_press;
}
