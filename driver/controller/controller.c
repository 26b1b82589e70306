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
/* Enough at 125 kHz: with RW wired, users expect any panel to work. */
#define SHORT_WAIT_RW_US	85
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
#define ADDRESS_LOOKS		3

#define PACE_UP_NS		500
#define PACE_DOWN_NS		25
#define QUICK_POLLS		8
#define POLL_BACKOFF_NS		20000

/* Valid in every line mode, and between them they set and clear every bit. */
static const u8 test_addresses[] = { 0x25, 0x4a };

void gpiolcd_controller_default_timing(struct gpiolcd_timing *timing,
				       const struct gpiolcd_model *model, bool readable)
{
	timing->pulse_ns = PULSE_NS;
	timing->short_wait_us = model->short_wait_us ?: readable ? SHORT_WAIT_RW_US : SHORT_WAIT_US;
	timing->long_wait_us = model->long_wait_us ?: LONG_WAIT_US;
	timing->busy_timeout_ms = BUSY_TIMEOUT_MS;
}

static void set_pace(struct gpiolcd_controller *ctl, unsigned int chip, u32 ns)
{
	u32 least = max_t(u32, FASTEST_NS, ctl->model->poll_delay_us * NSEC_PER_USEC);

	ctl->pace_ns[chip] = clamp_t(u32, ns, least, SLOWEST_NS);
}

void gpiolcd_controller_init(struct gpiolcd_controller *ctl, struct gpiolcd_bus *bus,
			     const struct gpiolcd_model *model,
			     const struct gpiolcd_timing *timing)
{
	bus->timing = timing;
	ctl->bus = bus;
	ctl->model = model;
	ctl->reading = bus->readable ? GPIOLCD_READING_UNTESTED : GPIOLCD_READING_NONE;
	for (unsigned int chip = 0; chip < bus->chips; chip++)
		set_pace(ctl, chip, NOMINAL_NS);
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
	u32 least_us = word & HD44780_SLOW ? FIRST_WAKE_US : WAKE_US;

	return max_t(u32, timed_wait_ns(ctl, word), least_us * NSEC_PER_USEC);
}

static int write_word(struct gpiolcd_controller *ctl, unsigned int chip, u16 word, u32 busy_ns)
{
	WRITE_ONCE(ctl->words_sent, ctl->words_sent + 1);

	return ctl->bus->ops->write(ctl->bus, chip, word, busy_ns);
}

/*
 * Return the status once the chip is ready, or still busy after the timeout.
 * The first read comes at the pace that the chip has kept so far, so that the
 * wait is a sleep and one read is usually enough.
 */
static int poll(struct gpiolcd_controller *ctl, unsigned int chip, enum gpiolcd_read what)
{
	struct gpiolcd_bus *bus = ctl->bus;
	int status = bus->ops->read(bus, chip, what);
	unsigned int polls = 0;
	bool last = false;
	ktime_t end;

	if (status >= HD44780_STATUS_BUSY)
		end = ktime_add_ms(ktime_get(), READ_ONCE(bus->timing->busy_timeout_ms));

	/* The last read comes after the timeout, in case it was we who were slow. */
	while (status >= HD44780_STATUS_BUSY && !last) {
		if (++polls > QUICK_POLLS)
			gpiolcd_bus_set_busy(bus, chip, (polls - QUICK_POLLS) * POLL_BACKOFF_NS);
		last = ktime_after(ktime_get(), end);
		status = bus->ops->read(bus, chip, what);
	}

	if (ctl->pacing[chip])
		set_pace(ctl, chip, ctl->pace_ns[chip] + polls * PACE_UP_NS - PACE_DOWN_NS);
	ctl->pacing[chip] = false;

	return status;
}

int gpiolcd_controller_status(struct gpiolcd_controller *ctl, unsigned int chip)
{
	return poll(ctl, chip, GPIOLCD_READ_ADDRESS);
}

static int await(struct gpiolcd_controller *ctl, unsigned int chip, enum gpiolcd_read what)
{
	int status = poll(ctl, chip, what);

	return status >= HD44780_STATUS_BUSY ? -ETIME : status;
}

/* On an expander, a look at the flag takes longer than the wait that it could save. */
static int send_word(struct gpiolcd_controller *ctl, unsigned int chip, u16 word)
{
	int ret;

	if (!gpiolcd_controller_can_read(ctl) || ctl->bus->slow)
		return write_word(ctl, chip, word, timed_wait_ns(ctl, word));

	ret = await(ctl, chip, GPIOLCD_READ_FLAG_ONLY);
	if (ret < 0)
		return ret;

	ctl->pacing[chip] = !(word & (HD44780_SLOW | HD44780_POWER));
	if (ctl->pacing[chip])
		return write_word(ctl, chip, word, ctl->pace_ns[chip]);

	return write_word(ctl, chip, word, ctl->model->oled ? timed_wait_ns(ctl, word) :
							      ctl->pace_ns[chip] * HOME_RATIO);
}

/* Send a plan to each chip. They take turns, so one is fed while the other works. */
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

/* Send the same plan to every chip. */
int gpiolcd_controller_send_all(struct gpiolcd_controller *ctl, const struct gpiolcd_plan *plan)
{
	int ret = 0;

	for (unsigned int i = 0; i < plan->length; i++)
		for (unsigned int chip = 0; chip < ctl->bus->chips && !ret; chip++)
			ret = send_word(ctl, chip, plan->words[i]);

	return ret;
}

/* Returns -EILSEQ if the chip has lost or gained a pulse, as its address shows. */
int gpiolcd_controller_verify(struct gpiolcd_controller *ctl, unsigned int chip, u8 address)
{
	int status = await(ctl, chip, GPIOLCD_READ_ADDRESS);

	for (int look = 0; look < ADDRESS_LOOKS && status >= 0 && status != address; look++) {
		gpiolcd_bus_set_busy(ctl->bus, chip, look * ADDRESS_LAG_NS);
		status = await(ctl, chip, GPIOLCD_READ_ADDRESS);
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
		int ret = bus->slow ? 0 : await(ctl, chip, GPIOLCD_READ_FLAG_ONLY);

		if (ret < 0)
			return ret;
		gpiolcd_bus_set_busy(bus, chip, ADDRESS_LAG_NS);
		ret = bus->ops->read(bus, chip, GPIOLCD_READ_DATA);
		if (ret < 0)
			return ret;
		bytes[i] = ret;
		gpiolcd_bus_set_busy(bus, chip, bus->slow ? timed_wait_ns(ctl, 0) : ctl->pace_ns[chip]);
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

		ret = ret ?: ctl->bus->ops->read(ctl->bus, chip, GPIOLCD_READ_ADDRESS);
		if (ret != test_addresses[i]) {
			gpiolcd_bus_set_busy(ctl->bus, chip, wait_ns);
			return ret < 0 ? ret : -EPROTO;
		}
	}

	return 0;
}

/*
 * A chip that could be read once and now cannot is dead. One that has only ever
 * given wrong answers is not. An error of the bus says nothing about either.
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

	/* Older kernels hide that an expander refused a write, so it gets a second hearing. */
	if (bus->slow && !ctl->doubted) {
		ctl->doubted = true;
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
 * Bring the chips from any state to the function of @frame, by timed waits, and
 * find out whether they can be read. @cold if their power may be fresh.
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

	return ret ?: check_reading(ctl);
}
