// SPDX-License-Identifier: GPL-2.0-only
#include <linux/minmax.h>

#include "controller/controller.h"

/* An instruction takes 37 us at 270 kHz, and Home 41 times as long. */
#define NOMINAL_NS		37000
#define HOME_RATIO		41
#define FASTEST_NS		28000	/* at 350 kHz */
#define SLOWEST_NS		100000	/* a cold SPLC780D */

/* Enough at 190 kHz, the datasheet's lowest. */
#define SHORT_WAIT_US		61
#define LONG_WAIT_US		2200
/* Enough at 125 kHz: with RW wired, users expect any panel to work. */
#define SHORT_WAIT_RW_US	85
#define LONG_WAIT_RW_US		3400
#define BUSY_TIMEOUT_MS		25

/* Start-up by instruction, when the busy flag is not yet valid. */
#define FIRST_WAKE_US		4100
#define WAKE_US			100

/* The address counter follows the busy flag by 1.5 clocks: 12 us at 125 kHz. */
#define ADDRESS_LAG_NS		16000
#define ADDRESS_LOOKS		3

#define GUESS_UP_NS		500
#define GUESS_DOWN_NS		25
/* Turning the data lines round for a poll, and back, costs at least this. */
#define POLL_COST_NS		8000
/* A word takes ten clocks, and the wait for the first of them varies by one. */
#define STEADY_CLOCKS		9
#define QUICK_POLLS		8
#define POLL_BACKOFF_NS		20000

/* Valid in every line mode, and between them they set and clear every bit. */
static const u8 test_addresses[] = { 0x25, 0x4a };

void gpiolcd_controller_default_timing(struct gpiolcd_timing *timing,
				       const struct gpiolcd_model *model, bool readable)
{
	timing->short_wait_us = readable ? SHORT_WAIT_RW_US : SHORT_WAIT_US;
	timing->long_wait_us = model->long_wait_us ?: readable ? LONG_WAIT_RW_US : LONG_WAIT_US;
	timing->busy_timeout_ms = BUSY_TIMEOUT_MS;
}

static void set_guess(struct gpiolcd_controller *ctl, unsigned int chip, u32 ns)
{
	u32 least = max_t(u32, FASTEST_NS, ctl->model->poll_delay_us * NSEC_PER_USEC);

	ctl->pace[chip].guess_ns = clamp_t(u32, ns, least, SLOWEST_NS);
}

void gpiolcd_controller_init(struct gpiolcd_controller *ctl, struct gpiolcd_bus *bus,
			     const struct gpiolcd_model *model,
			     const struct gpiolcd_timing *timing)
{
	ctl->bus = bus;
	ctl->model = model;
	ctl->timing = timing;
	ctl->reading = bus->readable ? GPIOLCD_READING_UNTESTED : GPIOLCD_READING_NONE;
	for (unsigned int chip = 0; chip < bus->chips; chip++)
		set_guess(ctl, chip, NOMINAL_NS);
}

static u32 timed_wait_ns(const struct gpiolcd_controller *ctl, u16 word)
{
	u32 us = word & HD44780_SLOW ? READ_ONCE(ctl->timing->long_wait_us) :
				       READ_ONCE(ctl->timing->short_wait_us);

	if (ctl->bus->readable)
		us = max_t(u32, us, ctl->model->poll_delay_us);

	return us * NSEC_PER_USEC;
}

static u32 wake_wait_ns(const struct gpiolcd_controller *ctl, u16 word)
{
	u32 least_us = word & HD44780_SLOW ? FIRST_WAKE_US : WAKE_US;

	return max_t(u32, timed_wait_ns(ctl, word), least_us * NSEC_PER_USEC);
}

static int write_word(struct gpiolcd_controller *ctl, unsigned int chip, u16 word, u32 busy_ns)
{
	WRITE_ONCE(ctl->words_sent, ctl->words_sent + 1);
	ctl->pace[chip].word = 0;

	return ctl->bus->ops->write(ctl->bus, chip, word, busy_ns);
}

/* The last word was found done, after being found busy @misses times. */
static void learn(struct gpiolcd_controller *ctl, unsigned int chip, unsigned int misses)
{
	struct gpiolcd_pace *pace = &ctl->pace[chip];
	s64 taken_ns = ktime_sub(ctl->bus->sampled, pace->sent);

	if (!misses && pace->word & HD44780_DATA && taken_ns < pace->guess_ns + POLL_COST_NS)
		pace->proven_ns = taken_ns;
	set_guess(ctl, chip, misses ? pace->guess_ns + misses * GUESS_UP_NS :
				      pace->guess_ns - GUESS_DOWN_NS);
}

/*
 * Return the status once the chip is ready, or still busy after the timeout.
 * The first read comes at the pace that the chip has kept so far, so that the
 * wait is a sleep and one read is usually enough.
 */
int gpiolcd_controller_status(struct gpiolcd_controller *ctl, unsigned int chip)
{
	struct gpiolcd_bus *bus = ctl->bus;
	int status = bus->ops->read(bus, chip, false);
	unsigned int polls = 0;
	bool last = false;
	ktime_t end;

	if (status >= HD44780_STATUS_BUSY)
		end = ktime_add_ms(ktime_get(), READ_ONCE(ctl->timing->busy_timeout_ms));

	/* The last read comes after the timeout, in case it was we who were slow. */
	while (status >= HD44780_STATUS_BUSY && !last) {
		if (++polls > QUICK_POLLS)
			gpiolcd_bus_busy(bus, chip, (polls - QUICK_POLLS) * POLL_BACKOFF_NS);
		last = ktime_after(ktime_get(), end);
		status = bus->ops->read(bus, chip, false);
	}

	if (ctl->pace[chip].word)
		learn(ctl, chip, polls);
	ctl->pace[chip].word = 0;

	return status;
}

static int await(struct gpiolcd_controller *ctl, unsigned int chip)
{
	int status = gpiolcd_controller_status(ctl, chip);

	return status >= HD44780_STATUS_BUSY ? -ETIMEDOUT : status;
}

/*
 * A poll takes a third as long as the instruction it waits for. So once the flag
 * has shown how long a data byte takes, the rest of the plan's data coasts on
 * that time plus a clock. An oscillator does not drift within one frame.
 */
static int send_polled(struct gpiolcd_controller *ctl, unsigned int chip, u16 word)
{
	struct gpiolcd_pace *pace = &ctl->pace[chip];
	int ret = pace->coasting ? 0 : await(ctl, chip);
	u32 busy_ns = pace->guess_ns;

	if (ret < 0)
		return ret;

	pace->coasting = word & HD44780_DATA && pace->proven_ns && !ctl->wary;
	if (pace->coasting)
		return write_word(ctl, chip, word,
				  pace->proven_ns + pace->proven_ns / STEADY_CLOCKS);
	if (word & HD44780_SLOW)
		return write_word(ctl, chip, word, busy_ns * HOME_RATIO);

	ret = write_word(ctl, chip, word, busy_ns);
	pace->word = word;
	pace->sent = ctl->bus->latched;

	return ret;
}

static int send_word(struct gpiolcd_controller *ctl, unsigned int chip, u16 word)
{
	if (gpiolcd_controller_can_read(ctl) && !ctl->bus->slow)
		return send_polled(ctl, chip, word);

	return write_word(ctl, chip, word, timed_wait_ns(ctl, word));
}

/* Send a plan to each chip. They take turns, so one is fed while the other works. */
int gpiolcd_controller_send(struct gpiolcd_controller *ctl, const struct gpiolcd_plan *plans)
{
	bool more = true;
	int ret = 0;

	for (unsigned int chip = 0; chip < ctl->bus->chips; chip++) {
		ctl->pace[chip].proven_ns = 0;
		ctl->pace[chip].coasting = false;
	}

	for (unsigned int i = 0; more && !ret; i++) {
		more = false;
		for (unsigned int chip = 0; chip < ctl->bus->chips && !ret; chip++) {
			if (i >= plans[chip].length)
				continue;
			ret = send_word(ctl, chip, plans[chip].words[i]);
			more = true;
		}
	}

	return ret;
}

/* Returns -EILSEQ if the chip has lost or gained a pulse, as its address shows. */
int gpiolcd_controller_verify(struct gpiolcd_controller *ctl, unsigned int chip, u8 address)
{
	int status = await(ctl, chip);

	for (int look = 0; look < ADDRESS_LOOKS && status >= 0 && status != address; look++) {
		gpiolcd_bus_busy(ctl->bus, chip, ADDRESS_LAG_NS);
		status = await(ctl, chip);
	}
	if (status < 0)
		return status;

	return status == address ? 0 : -EILSEQ;
}

/* Read on from the address that was just set. */
int gpiolcd_controller_read(struct gpiolcd_controller *ctl, unsigned int chip, u8 *bytes,
			    unsigned int count)
{
	struct gpiolcd_bus *bus = ctl->bus;

	for (unsigned int i = 0; i < count; i++) {
		int ret = bus->slow ? 0 : await(ctl, chip);

		if (ret < 0)
			return ret;
		gpiolcd_bus_busy(bus, chip, ADDRESS_LAG_NS);
		ret = bus->ops->read(bus, chip, true);
		if (ret < 0)
			return ret;
		bytes[i] = ret;
		gpiolcd_bus_busy(bus, chip,
				 bus->slow ? timed_wait_ns(ctl, 0) : ctl->pace[chip].guess_ns);
	}

	return 0;
}

/* Leave the bus idle, and return once the last word has had its time. */
int gpiolcd_controller_settle(struct gpiolcd_controller *ctl)
{
	int ret = gpiolcd_bus_flush(ctl->bus);

	for (unsigned int chip = 0; chip < ctl->bus->chips; chip++)
		gpiolcd_bus_wait(ctl->bus, chip);

	return ret;
}

/* One timed read each: if RW is tied low, the chip takes every read for a write. */
static int test_reading(struct gpiolcd_controller *ctl, unsigned int chip)
{
	u32 wait_ns = wake_wait_ns(ctl, 0) + ADDRESS_LAG_NS;

	for (unsigned int i = 0; i < ARRAY_SIZE(test_addresses); i++) {
		int ret = write_word(ctl, chip, HD44780_DDRAM_ADDRESS | test_addresses[i], wait_ns);

		ret = ret ?: ctl->bus->ops->read(ctl->bus, chip, false);
		if (ret != test_addresses[i]) {
			gpiolcd_bus_busy(ctl->bus, chip, wait_ns);
			return ret < 0 ? ret : -EIO;
		}
	}

	return 0;
}

/* A chip that could be read once and now cannot is dead. One that never could is not. */
static int check_reading(struct gpiolcd_controller *ctl)
{
	struct gpiolcd_bus *bus = ctl->bus;
	int ret = 0;

	if (ctl->reading == GPIOLCD_READING_NONE || ctl->reading == GPIOLCD_READING_UNUSABLE)
		return 0;

	for (unsigned int chip = 0; chip < bus->chips && !ret; chip++)
		ret = test_reading(ctl, chip);
	if (!ret)
		WRITE_ONCE(ctl->reading, GPIOLCD_READING_WORKS);
	if (!ret || gpiolcd_controller_can_read(ctl))
		return ret;

	ret = bus->ops->reset(bus);
	if (ret)
		return ret;

	if (!ctl->warned)
		dev_warn(bus->dev, "cannot read the busy flag (is RW tied low?); working write-only\n");
	ctl->warned = true;
	WRITE_ONCE(ctl->reading, GPIOLCD_READING_UNUSABLE);

	return 0;
}

/* Bring the chips from any state to that of @frame; @cold if power may be fresh. */
int gpiolcd_controller_wake(struct gpiolcd_controller *ctl, struct gpiolcd_plan *scratch,
			    const struct gpiolcd_frame *frame, bool cold)
{
	struct gpiolcd_bus *bus = ctl->bus;
	int ret = bus->ops->reset(bus);

	/* The reset itself may have ended a pulse, and so started an instruction. */
	for (unsigned int chip = 0; chip < bus->chips && !ret; chip++)
		gpiolcd_bus_busy(bus, chip, cold ? ctl->model->power_up_ms * NSEC_PER_MSEC :
						   wake_wait_ns(ctl, 0));

	gpiolcd_model_plan_wake(ctl->model, scratch, frame, bus->wide);
	for (unsigned int i = 0; i < scratch->length; i++)
		for (unsigned int chip = 0; chip < bus->chips && !ret; chip++)
			ret = write_word(ctl, chip, scratch->words[i],
					 wake_wait_ns(ctl, scratch->words[i]));

	return ret ?: check_reading(ctl);
}
