/* SPDX-License-Identifier: GPL-2.0-only */
/* lcdctl run: a PCF8574 backpack that is not there, for programs that drive one themselves. */
#ifndef LCDCTL_RUN_H
#define LCDCTL_RUN_H

#include "run/preload/protocol.h"
#include "device/device.h"

/* backpack.c */
void backpack_power_on(struct device *device, long address);
bool backpack_is_at(unsigned int address);
void backpack_write(const u8 *bytes, size_t count);
void backpack_read(u8 *bytes, size_t count);
double backpack_show(bool now);
void backpack_sync(void);
void backpack_leave(void);

/* files.c: each open /dev/i2c-N */
struct open_file {
	struct run_file_name name;
	u16 address;
	bool ten_bit;
	bool pec;
	bool is_closed;
};

void files_add(const struct run_file_name *name);
struct open_file *files_find(const struct run_file_name *name);
bool files_mark_closed(void);
void files_forget_closed(void);

/* i2c-dev.c: the calls on such a file */
bool i2c_dev_accepts(const struct run_file_name *name);
int i2c_dev_write(const struct open_file *file, u8 *bytes, size_t count);
size_t i2c_dev_serve(struct open_file *file, struct run_request *request, struct run_answer *answer);

/* processes.c */
int process_watch(int pid);
int process_watch_any_with(const char *entry);

/* server.c */
void server_start(void);

#endif
