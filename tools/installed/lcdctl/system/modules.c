// SPDX-License-Identifier: GPL-2.0-only
/* Loads kernel modules, and says why that fails. */
#include <string.h>
#include <unistd.h>

#include "base/base.h"
#include "system/system.h"

#define DKMS_KEY	"/var/lib/dkms/mok.pub"
#define UBUNTU_DKMS_KEY	"/var/lib/shim-signed/mok/MOK.der"

/* These are the C library's words for EKEYREJECTED and ENOKEY. */
static bool blames_signature(const char *complaint)
{
	return strstr(complaint, "Key was rejected") || strstr(complaint, "key not available");
}

static const char *signature_advice(const char *name)
{
	const char *key = access(UBUNTU_DKMS_KEY, F_OK) ? DKMS_KEY : UBUNTU_DKMS_KEY;

	return format("the kernel refused the %s module for its signature, as it does under %s%s%s",
		      name, "Secure Boot. Enrol DKMS's key with \"sudo mokutil --import ", key,
		      "\", reboot, and confirm that in the firmware's menu");
}

/*
 * @evidence is a path that exists once the module is loaded, or if it is built in.
 * Returns NULL if the module is there now, and otherwise the reason, without a full stop.
 */
const char *module_load(const char *name, const char *evidence)
{
	char *complaint;
	int status;

	if (!access(evidence, F_OK))
		return NULL;

	status = system_run_quietly((const char *[]) { "modprobe", name, NULL }, &complaint);
	if (!status)
		return NULL;
	if (status < 0)
		return format("the %s module is not loaded, and there is no modprobe program",
			      name);
	if (blames_signature(complaint))
		return signature_advice(name);
	if (strstr(complaint, "not found"))
		return format("the running kernel has no %s module. Install it, or reboot", name);

	return format("the %s module could not be loaded (%s)", name, strsep(&complaint, "\n"));
}

void module_mention_if_loaded(void)
{
	if (!access("/sys/module/gpiolcd/initstate", F_OK))
		puts("The module is still loaded, until a reboot or \"sudo rmmod gpiolcd\".");
}
