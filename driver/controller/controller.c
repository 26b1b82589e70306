// SPDX-License-Identifier: GPL-2.0-only
/* Start-up, waits and polling. Unless it says otherwise, a caller holds the panel's lock. */
#include <linux/minmax.h>

#include "controller/controller.h"

/* An instruction takes 37 us at 270 kHz, and Home 41 times as long. */
#define NOMINAL_NS		37000
#define HOME_RATIO		41
#define MIN_WORD_NS		28000	/* at 350 kHz */
#define MAX_WORD_NS		100000	/* a cold SPLC780D */

/* What a hot or cold SPLC780D needs. It is also enough for an HD44780 at 100 kHz. */
#define SHORT_WAIT_US		100
/* Home and Clear are rare, so they get a third more than a cold SPLC780D takes. */
#define LONG_WAIT_US		5500
#define BUSY_TIMEOUT_MS		25

/* What drivers that people use on long wires and weak levels give; the datasheets ask 480. */
#define PULSE_NS		2000

/* Start-up by instruction, when the busy flag is not yet valid. */
#define FIRST_WAKE_US		4100
#define WAKE_US			100

/* The address counter follows the busy flag by 1.5 clocks: 12 us at 125 kHz. */
#define ADDRESS_LAG_NS		16000
#define ADDRESS_RETRIES		3

/*
 * Each poll that finds the chip busy raises the estimate of a word's time, and each word lowers
 * it.
 */
#define ESTIMATE_UP_NS		500
#define ESTIMATE_DOWN_NS	25
/* After this many polls, the pause between them grows. */
#define QUICK_POLLS		8
#define POLL_BACKOFF_NS		20000

/* Valid in every line mode, and between them they set and clear every bit. */
static const u8 test_addresses[] = { 0x25, 0x4a };

/* For probe: fills in the timing that suits @model on @bus. */
void gpiolcd_controller_default_timing(struct gpiolcd_timing *timing,
				       const struct gpiolcd_model *model,
				       const struct gpiolcd_bus *bus)
{
	timing->pulse_ns = PULSE_NS;
	timing->short_wait_us = model->short_wait_us ?: bus->short_wait_us ?: SHORT_WAIT_US;
	timing->long_wait_us = model->long_wait_us ?: LONG_WAIT_US;
	timing->busy_timeout_ms = BUSY_TIMEOUT_MS;
}

static void set_estimate(struct gpiolcd_controller *ctl, unsigned int chip, u32 ns)
{
	u32 min_ns = max_t(u32, MIN_WORD_NS, ctl->model->poll_delay_us * NSEC_PER_USEC);

	ctl->word_ns[chip] = clamp_t(u32, ns, min_ns, MAX_WORD_NS);
}

/* For probe: sets @ctl up, and sends nothing. @timing must outlive it. */
void gpiolcd_controller_init(struct gpiolcd_controller *ctl, struct gpiolcd_bus *bus,
			     const struct gpiolcd_model *model,
			     const struct gpiolcd_timing *timing)
{
	bus->timing = timing;
	ctl->bus = bus;
	ctl->model = model;
	ctl->reading = bus->readable ? GPIOLCD_READING_UNTESTED : GPIOLCD_READING_NONE;
	for (unsigned int chip = 0; chip < bus->chips; chip++)
		set_estimate(ctl, chip, NOMINAL_NS);
}

static u32 timed_wait_ns(const struct gpiolcd_controller *ctl, u16 word)
{
	u32 us = word & HD44780_SLOW ? READ_ONCE(ctl->bus->timing->long_wait_us) :
				       READ_ONCE(ctl->bus->timing->short_wait_us);

	if (word & HD44780_POWER)
		us = ctl->model->converter_ms * USEC_PER_MSEC;
	if (ctl->bus->readable)
		us = max_t(u32, us, ctl->model->poll_delay_us);

	return us * NSEC_PER_USEC;
}

static u32 wake_wait_ns(const struct gpiolcd_controller *ctl, u16 word)
{
	u32 min_us = word & HD44780_SLOW ? FIRST_WAKE_US : WAKE_US;

	return max_t(u32, timed_wait_ns(ctl, word), min_us * NSEC_PER_USEC);
}

static int write_word(struct gpiolcd_controller *ctl, unsigned int chip, u16 word, u32 busy_ns)
{
	WRITE_ONCE(ctl->words_sent, ctl->words_sent + 1);

	return ctl->bus->ops->write(ctl->bus, chip, word, busy_ns);
}

/*
 * Returns the status once the chip is ready, or with the busy flag still set after the timeout; or
 * an errno. The first read comes when the last word is expected to be done, so that the wait can
 * be a sleep and one read is usually enough.
 */
static int poll_status(struct gpiolcd_controller *ctl, unsigned int chip, enum gpiolcd_read what)
{
	struct gpiolcd_bus *bus = ctl->bus;
	int status = bus->ops->read(bus, chip, what);
	unsigned int polls = 0;
	bool last = false;
	ktime_t end;

	if (status >= HD44780_STATUS_BUSY)
		end = ktime_add_ms(ktime_get(), READ_ONCE(bus->timing->busy_timeout_ms));

	/* One more read follows the timeout, in case this task was the one that was delayed. */
	while (status >= HD44780_STATUS_BUSY && !last) {
		if (++polls > QUICK_POLLS)
			gpiolcd_bus_set_busy(bus, chip, (polls - QUICK_POLLS) * POLL_BACKOFF_NS);
		last = ktime_after(ktime_get(), end);
		status = bus->ops->read(bus, chip, what);
	}

	if (ctl->is_timing_word[chip])
		set_estimate(ctl, chip,
			     ctl->word_ns[chip] + polls * ESTIMATE_UP_NS - ESTIMATE_DOWN_NS);
	ctl->is_timing_word[chip] = false;

	return status;
}

/* Returns a chip's busy flag and address counter, even if the flag is stuck; or an errno. */
int gpiolcd_controller_status(struct gpiolcd_controller *ctl, unsigned int chip)
{
	return poll_status(ctl, chip, GPIOLCD_READ_ADDRESS);
}

/* The same, but a stuck flag gives -ETIME. */
static int await_ready(struct gpiolcd_controller *ctl, unsigned int chip, enum gpiolcd_read what)
{
	int status = poll_status(ctl, chip, what);

	return status >= HD44780_STATUS_BUSY ? -ETIME : status;
}

/* On an expander, reading the flag takes longer than the wait that it could save. */
static int send_word(struct gpiolcd_controller *ctl, unsigned int chip, u16 word)
{
	int ret;

	if (!gpiolcd_controller_can_read(ctl) || ctl->bus->slow)
		return write_word(ctl, chip, word, timed_wait_ns(ctl, word));

	ret = await_ready(ctl, chip, GPIOLCD_READ_FLAG_ONLY);
	if (ret < 0)
		return ret;

	ctl->is_timing_word[chip] = !(word & (HD44780_SLOW | HD44780_POWER));
	if (ctl->is_timing_word[chip])
		return write_word(ctl, chip, word, ctl->word_ns[chip]);
	/* An OLED's busy flag can hang if it is read during a long instruction. */
	if (ctl->model->oled)
		return write_word(ctl, chip, word, timed_wait_ns(ctl, word));

	return write_word(ctl, chip, word, ctl->word_ns[chip] * HOME_RATIO);
}

/*
 * Sends each chip its own plan. The chips take turns, so that one gets a word while the other is
 * busy. Returns 0 or an errno.
 */
int gpiolcd_controller_send(struct gpiolcd_controller *ctl, const struct gpiolcd_plan *plans)
{
	bool more = true;
	int ret = 0;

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

/* Sends the same plan to every chip. Returns 0 or an errno. */
int gpiolcd_controller_send_all(struct gpiolcd_controller *ctl, const struct gpiolcd_plan *plan)
{
	int ret = 0;

	for (unsigned int i = 0; i < plan->length; i++)
		for (unsigned int chip = 0; chip < ctl->bus->chips && !ret; chip++)
			ret = send_word(ctl, chip, plan->words[i]);

	return ret;
}

/*
 * Checks that a chip's address counter is at @address. Returns 0, -EILSEQ if it is not, because
 * the chip has lost or gained a pulse, or another errno.
 */
int gpiolcd_controller_verify(struct gpiolcd_controller *ctl, unsigned int chip, u8 address)
{
	int status = await_ready(ctl, chip, GPIOLCD_READ_ADDRESS);

	for (int retry = 0; retry < ADDRESS_RETRIES && status >= 0 && status != address; retry++) {
		gpiolcd_bus_set_busy(ctl->bus, chip, retry * ADDRESS_LAG_NS);
		status = await_ready(ctl, chip, GPIOLCD_READ_ADDRESS);
	}
	if (status < 0)
		return status;

	return status == address ? 0 : -EILSEQ;
}

/* Reads @count bytes, from the address that was just set. Returns 0 or an errno. */
int gpiolcd_controller_read(struct gpiolcd_controller *ctl, unsigned int chip, u8 *bytes,
			    unsigned int count)
{
	struct gpiolcd_bus *bus = ctl->bus;

	for (unsigned int i = 0; i < count; i++) {
		int ret = bus->slow ? 0 : await_ready(ctl, chip, GPIOLCD_READ_FLAG_ONLY);

		if (ret < 0)
			return ret;
		gpiolcd_bus_set_busy(bus, chip, ADDRESS_LAG_NS);
		ret = bus->ops->read(bus, chip, GPIOLCD_READ_DATA);
		if (ret < 0)
			return ret;
		bytes[i] = ret;
		gpiolcd_bus_set_busy(bus, chip,
				     bus->slow ? timed_wait_ns(ctl, 0) : ctl->word_ns[chip]);
	}

	return 0;
}

/* Leaves the bus idle, and waits until the last word has had its time. Returns 0 or an errno. */
int gpiolcd_controller_finish(struct gpiolcd_controller *ctl)
{
	int ret = gpiolcd_bus_flush(ctl->bus);

	for (unsigned int chip = 0; chip < ctl->bus->chips; chip++)
		gpiolcd_bus_wait(ctl->bus, chip);

	return ret;
}

/*
 * Sets two addresses, and reads each back just once, without polling: if RW is tied low, the chip
 * takes every read for a write.
 */
static int test_reading(struct gpiolcd_controller *ctl, unsigned int chip)
{
	u32 wait_ns = wake_wait_ns(ctl, 0) + ADDRESS_LAG_NS;

	for (unsigned int i = 0; i < ARRAY_SIZE(test_addresses); i++) {
		int ret = write_word(ctl, chip, HD44780_DDRAM_ADDRESS | test_addresses[i], wait_ns);

		if (!ret)
			ret = ctl->bus->ops->read(ctl->bus, chip, GPIOLCD_READ_ADDRESS);
		if (ret != test_addresses[i]) {
			gpiolcd_bus_set_busy(ctl->bus, chip, wait_ns);
			return ret < 0 ? ret : -EPROTO;
		}
	}

	return 0;
}

/*
 * Decides whether the chips can be read. One that could be read once and now cannot is dead. One
 * that has never given a right answer is used write-only. An error of the bus says nothing about
 * either.
 */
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
	if (ret != -EPROTO || gpiolcd_controller_can_read(ctl))
		return ret;

	/* Older kernels hide that an expander refused a write, so retry once before giving up. */
	if (bus->slow && !ctl->retried) {
		ctl->retried = true;
		return ret;
	}

	ret = bus->ops->reset(bus);
	if (ret)
		return ret;

	if (!ctl->warned)
		dev_warn(bus->dev, "cannot read the busy flag (is RW tied low?); working write-only\n");
	ctl->warned = true;
	WRITE_ONCE(ctl->reading, GPIOLCD_READING_UNUSABLE);

	return 0;
}

/*
 * Brings the chips from any state to the function set of @frame, by timed waits, and finds out
 * whether they can be read. @cold says that their power may just have come on. Returns 0 or an
 * errno.
 */
int gpiolcd_controller_wake(struct gpiolcd_controller *ctl, struct gpiolcd_plan *scratch,
			    const struct gpiolcd_frame *frame, bool cold)
{
	struct gpiolcd_bus *bus = ctl->bus;
	int ret = bus->ops->reset(bus);

	/* The reset itself may have ended a pulse, and so started an instruction. */
	for (unsigned int chip = 0; chip < bus->chips && !ret; chip++)
		gpiolcd_bus_set_busy(bus, chip, cold ? ctl->model->power_up_ms * NSEC_PER_MSEC :
						   wake_wait_ns(ctl, 0));

	gpiolcd_model_plan_wake(ctl->model, scratch, frame, bus->is_8bit);
	for (unsigned int i = 0; i < scratch->length; i++)
		for (unsigned int chip = 0; chip < bus->chips && !ret; chip++)
			ret = write_word(ctl, chip, scratch->words[i],
					 wake_wait_ns(ctl, scratch->words[i]));
	if (ret)
		return ret;

	return check_reading(ctl);
}
