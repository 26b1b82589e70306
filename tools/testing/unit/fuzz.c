// SPDX-License-Identifier: GPL-2.0-only
/* libFuzzer's way into the parsers, and all that follows them. */
#include "pipeline.h"

int LLVMFuzzerTestOneInput(const u8 *data, size_t size)
{
	check_pipeline(data, size);

	return 0;
}
