// SPDX-License-Identifier: GPL-2.0-only
/* In the place of the driver, where lcdctl runs on the host: the cells of a 20x4. */
#include <string.h>

#include "uapi/gpiolcd.h"

int ioctl(int fd, unsigned long request, void *argument)
{
	static __u32 cells[GPIOLCD_MAX_ROWS][GPIOLCD_MAX_LINE];
	struct gpiolcd_cells *run = argument;

	if (request == GPIOLCD_GET_INFO)
		*(struct gpiolcd_info *)argument = (struct gpiolcd_info) {
			.abi_version = GPIOLCD_ABI_VERSION, .rows = 4, .cols = 20, .line_length = 20,
		};
	if (request == GPIOLCD_SET_CELLS)
		memcpy(&cells[run->row][run->col], run->cells, run->count * sizeof(__u32));
	if (request == GPIOLCD_GET_CELLS)
		memcpy(run->cells, &cells[run->row][run->col], run->count * sizeof(__u32));

	return 0;
}
