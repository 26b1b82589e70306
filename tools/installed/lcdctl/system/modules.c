// SPDX-License-Identifier: GPL-2.0-only
/* Loads kernel modules, and says why that fails. */
#include <string.h>
#include <unistd.h>

#include "base/base.h"
#include "system/system.h"

#define DKMS_KEY	"/var/lib/dkms/mok.pub"
#define UBUNTU_DKMS_KEY	"/var/lib/shim-signed/mok/MOK.der"

/* These are the C library's words for EKEYREJECTED and ENOKEY. */
static bool is_signature_error(const char *output)
{
	return strstr(output, "Key was rejected") || strstr(output, "key not available");
}

static const char *signature_advice(const char *name)
{
	const char *key = access(UBUNTU_DKMS_KEY, F_OK) ? DKMS_KEY : UBUNTU_DKMS_KEY;

	return format("the kernel refused the %s module for its signature, as it does under %s%s%s",
		      name, "Secure Boot. Enrol DKMS's key with \"sudo mokutil --import ", key,
		      "\", reboot, and confirm that in the firmware's menu");
}

/*
 * Loads a module unless the path @evidence shows that it is loaded or built in. Returns NULL if it
 * is there now, and otherwise the reason, without a full stop.
 */
const char *module_load(const char *name, const char *evidence)
{
	char *output;
	int status;

	if (!access(evidence, F_OK))
		return NULL;

	status = system_run_quietly((const char *[]) { "modprobe", name, NULL }, &output);
	if (!status)
		return NULL;
	if (status < 0)
		return format("the %s module is not loaded, and there is no modprobe program",
			      name);
	if (is_signature_error(output))
		return signature_advice(name);
	if (strstr(output, "not found"))
		return format("the running kernel has no %s module. Install it, or reboot", name);

	return format("the %s module could not be loaded (%s)", name, strsep(&output, "\n"));
}

/* After a removal, tells the owner that the module is still loaded, if it is. */
void module_mention_if_loaded(void)
{
	if (!access("/sys/module/gpiolcd/initstate", F_OK))
		puts("The module is still loaded, until a reboot or \"sudo rmmod gpiolcd\".");
}
