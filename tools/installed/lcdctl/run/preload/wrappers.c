// SPDX-License-Identifier: GPL-2.0-only
/*
 * The C library's functions that this one replaces. Each has several names, for large files,
 * 64-bit time and fortified builds, which the headers would rename; so they get theirs by label.
 */
#include <dlfcn.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <string.h>

#include "client.h"

#define I2C_REQUESTS	0x07

#define ALIAS_OF(name)	__attribute__((alias("our_" #name), visibility("default")))

#define NEXT(name) ({							\
	static typeof(our_##name) *next_;				\
									\
	next_ ?: (next_ = dlsym(RTLD_NEXT, #name));			\
})

/* An argument that was not passed is read all the same, and never used. */
#define NEXT_ARGUMENT(last, type) ({					\
	va_list rest_;							\
	va_start(rest_, last);						\
	type value_ = va_arg(rest_, type);				\
	va_end(rest_);							\
	value_;								\
})

#define OPEN(name)									\
static int our_##name(const char *path, int flags, ...)					\
{											\
	return client_serves(path) ? client_open(path, flags) :				\
				     NEXT(name)(path, flags, NEXT_ARGUMENT(flags, int));\
}											\
typeof(our_##name) as_##name __asm__(#name) ALIAS_OF(name)

#define OPENAT(name)									\
static int our_##name(int at, const char *path, int flags, ...)				\
{											\
	return client_serves(path) ? client_open(path, flags) :				\
	       NEXT(name)(at, path, flags, NEXT_ARGUMENT(flags, int));			\
}											\
typeof(our_##name) as_##name __asm__(#name) ALIAS_OF(name)

#define FOPEN(name)									\
static FILE *our_##name(const char *path, const char *mode)				\
{											\
	return client_serves(path) ? open_stream(path, mode) : NEXT(name)(path, mode);	\
}											\
typeof(our_##name) as_##name __asm__(#name) ALIAS_OF(name)

#define IOCTL(name)									\
static int our_##name(int fd, unsigned long request, ...)				\
{											\
	void *argument = NEXT_ARGUMENT(request, void *);				\
											\
	return (unsigned int)request >> 8 == I2C_REQUESTS && client_owns(fd) ?		\
	       client_ioctl(fd, request, argument) : NEXT(name)(fd, request, argument);	\
}											\
typeof(our_##name) as_##name __asm__(#name) ALIAS_OF(name)

static FILE *open_stream(const char *path, const char *mode)
{
	int fd = client_open(path, strchr(mode, 'e') ? O_CLOEXEC : 0);

	return fd < 0 ? NULL : fdopen(fd, mode);
}

OPEN(open);
OPEN(open64);
OPEN(__open_2);
OPEN(__open64_2);
OPENAT(openat);
OPENAT(openat64);
OPENAT(__openat_2);
OPENAT(__openat64_2);
FOPEN(fopen);
FOPEN(fopen64);
IOCTL(ioctl);
IOCTL(__ioctl_time64);

static ssize_t our_read(int fd, void *bytes, size_t count)
{
	return client_owns(fd) ? client_read(fd, bytes, count) : NEXT(read)(fd, bytes, count);
}

typeof(our_read) as_read __asm__("read") ALIAS_OF(read);

static ssize_t our___read_chk(int fd, void *bytes, size_t count, size_t room)
{
	return count <= room && client_owns(fd) ? client_read(fd, bytes, count) :
						  NEXT(__read_chk)(fd, bytes, count, room);
}

typeof(our___read_chk) as___read_chk __asm__("__read_chk") ALIAS_OF(__read_chk);

static ssize_t our_write(int fd, const void *bytes, size_t count)
{
	return client_owns(fd) ? client_write(fd, bytes, count) : NEXT(write)(fd, bytes, count);
}

typeof(our_write) as_write __asm__("write") ALIAS_OF(write);
