// SPDX-License-Identifier: GPL-2.0-only
/*
 * The functions of the C library that this library replaces. Each has several names, for large
 * files, 64-bit time and fortified builds, so each kind is a macro that is used once for each name.
 */
#include <dlfcn.h>
#include <errno.h>
#include <fcntl.h>
#include <stdarg.h>
#include <stdio.h>
#include <sys/syscall.h>
#include <unistd.h>

#include "client.h"

/* Before 1.2.4, musl defines these as macros for the plain names. */
#undef open64
#undef openat64
#undef fopen64
#undef pread64
#undef pwrite64
#undef preadv64
#undef pwritev64
#undef stat64
#undef fstat64
#undef fstatat64

#define I2C_IOCTL_TYPE		0x07
/* fstat() describes this node where there is no real bus, so that it shows a character device. */
#define ANY_CHARACTER_DEVICE	"/dev/null"

/*
 * Declares original_<name>, for the C library's function. It is looked up before the program
 * starts, since dlsym() takes a lock and is not safe in a signal handler.
 */
#define DECLARE_ORIGINAL(type, name, ...)						\
static type (*original_##name)(__VA_ARGS__);						\
static __attribute__((constructor)) void find_##name(void)				\
{											\
	original_##name = dlsym(RTLD_NEXT, #name);					\
	dlerror();									\
}

/* Another library's constructor may call us before ours have run. */
#define ORIGINAL(name)	(original_##name ?: (typeof(original_##name))dlsym(RTLD_NEXT, #name))

/* Begins the replacement's definition. It gets its name by label, which no header can rename. */
#define REPLACE(type, name, ...)							\
DECLARE_ORIGINAL(type, name, __VA_ARGS__)						\
__attribute__((visibility("default"))) type our_##name(__VA_ARGS__) __asm__(#name);	\
type our_##name(__VA_ARGS__)

/* An argument that was not passed is read all the same, and never used. */
#define OPTIONAL_ARGUMENT(last, type) ({						\
	va_list rest_;									\
	va_start(rest_, last);								\
	type value_ = va_arg(rest_, type);						\
	va_end(rest_);									\
	value_;										\
})

#define OPEN(name)									\
REPLACE(int, name, const char *path, int flags, ...)					\
{											\
	return client_serves(path) ? client_open(path, flags) :				\
	       ORIGINAL(name)(path, flags, OPTIONAL_ARGUMENT(flags, int));		\
}

OPEN(open)
OPEN(open64)
OPEN(__open_2)
OPEN(__open64_2)

#define OPENAT(name)									\
REPLACE(int, name, int at, const char *path, int flags, ...)				\
{											\
	return client_serves(path) ? client_open(path, flags) :				\
	       ORIGINAL(name)(at, path, flags, OPTIONAL_ARGUMENT(flags, int));		\
}

OPENAT(openat)
OPENAT(openat64)
OPENAT(__openat_2)
OPENAT(__openat64_2)

static FILE *open_stream(const char *path, const char *mode)
{
	int fd = client_open(path, O_RDWR | (strchr(mode, 'e') ? O_CLOEXEC : 0));

	return fd < 0 ? NULL : fdopen(fd, mode);
}

#define FOPEN(name)									\
REPLACE(FILE *, name, const char *path, const char *mode)				\
{											\
	return client_serves(path) ? open_stream(path, mode) : ORIGINAL(name)(path, mode); \
}

FOPEN(fopen)
FOPEN(fopen64)

#define IOCTL(name)									\
REPLACE(int, name, int fd, unsigned long request, ...)					\
{											\
	void *argument = OPTIONAL_ARGUMENT(request, void *);				\
	bool is_i2c = (unsigned int)request >> 8 == I2C_IOCTL_TYPE;			\
	struct client_file file;							\
											\
	return is_i2c && client_find_file(fd, &file) ?					\
	       client_ioctl(&file, request, argument) : ORIGINAL(name)(fd, request, argument); \
}

IOCTL(ioctl)
IOCTL(__ioctl_time64)

#define TRANSFER(name, client, data_type, count_type)					\
REPLACE(ssize_t, name, int fd, data_type data, count_type count)			\
{											\
	struct client_file file;							\
											\
	return client_find_file(fd, &file) ? client(&file, data, count, 0) :		\
					     ORIGINAL(name)(fd, data, count);		\
}

TRANSFER(read, client_read, void *, size_t)
TRANSFER(write, client_write, const void *, size_t)
TRANSFER(readv, client_readv, const struct iovec *, int)
TRANSFER(writev, client_writev, const struct iovec *, int)

/* In glibc, the functions without 64 in their name take a long. Elsewhere they take 64 bits. */
#ifdef __GLIBC__
#define PLAIN_OFFSET	long
#else
#define PLAIN_OFFSET	int64_t
#endif

#define TRANSFER_AT(name, client, data_type, count_type, offset_type)			\
REPLACE(ssize_t, name, int fd, data_type data, count_type count, offset_type offset)	\
{											\
	struct client_file file;							\
											\
	return client_find_file(fd, &file) ? client(&file, data, count, offset) :	\
					     ORIGINAL(name)(fd, data, count, offset);	\
}

TRANSFER_AT(pread, client_read, void *, size_t, PLAIN_OFFSET)
TRANSFER_AT(pread64, client_read, void *, size_t, int64_t)
TRANSFER_AT(pwrite, client_write, const void *, size_t, PLAIN_OFFSET)
TRANSFER_AT(pwrite64, client_write, const void *, size_t, int64_t)
TRANSFER_AT(preadv, client_readv, const struct iovec *, int, PLAIN_OFFSET)
TRANSFER_AT(preadv64, client_readv, const struct iovec *, int, int64_t)
TRANSFER_AT(pwritev, client_writev, const struct iovec *, int, PLAIN_OFFSET)
TRANSFER_AT(pwritev64, client_writev, const struct iovec *, int, int64_t)

/* For these, an offset of -1 means the file's own. */
#define TRANSFER_WITH_FLAGS(name, client, offset_type)					\
REPLACE(ssize_t, name, int fd, const struct iovec *parts, int count, offset_type offset, \
	int flags)									\
{											\
	struct client_file file;							\
											\
	return client_find_file(fd, &file) ?						\
	       client(&file, parts, count, offset == -1 ? 0 : offset) :			\
	       ORIGINAL(name)(fd, parts, count, offset, flags);				\
}

TRANSFER_WITH_FLAGS(preadv2, client_readv, PLAIN_OFFSET)
TRANSFER_WITH_FLAGS(preadv64v2, client_readv, int64_t)
TRANSFER_WITH_FLAGS(pwritev2, client_writev, PLAIN_OFFSET)
TRANSFER_WITH_FLAGS(pwritev64v2, client_writev, int64_t)

/* In a fortified build, a read beyond the buffer's room is left to the C library, which aborts. */
REPLACE(ssize_t, __read_chk, int fd, void *bytes, size_t count, size_t room)
{
	if (count > room)
		return ORIGINAL(__read_chk)(fd, bytes, count, room);

	return our_read(fd, bytes, count);
}

#define CHECKED_PREAD(name, unchecked, offset_type)					\
REPLACE(ssize_t, name, int fd, void *bytes, size_t count, offset_type offset, size_t room) \
{											\
	return count > room ? ORIGINAL(name)(fd, bytes, count, offset, room) :		\
			      our_##unchecked(fd, bytes, count, offset);		\
}

CHECKED_PREAD(__pread_chk, pread, PLAIN_OFFSET)
CHECKED_PREAD(__pread64_chk, pread64, int64_t)

/*
 * struct stat has a different layout for each of these names. So we fill in none ourselves, and ask
 * the function of the same family about a path.
 */
static const char *path_to_describe(const struct client_file *file)
{
	int error = errno;
	bool is_there = !syscall(SYS_faccessat, AT_FDCWD, file->name.path, F_OK);

	errno = error;

	return is_there ? file->name.path : ANY_CHARACTER_DEVICE;
}

#define FSTAT(name, by_path)								\
DECLARE_ORIGINAL(int, by_path, const char *, void *)					\
REPLACE(int, name, int fd, void *status)						\
{											\
	struct client_file file;							\
											\
	return client_find_file(fd, &file) ? ORIGINAL(by_path)(path_to_describe(&file), status) : \
					     ORIGINAL(name)(fd, status);		\
}

FSTAT(fstat, stat)
FSTAT(fstat64, stat64)
FSTAT(__fstat64_time64, __stat64_time64)

/* Programs that were built for glibc before 2.33 call these. */
#define FXSTAT(name, by_path)								\
DECLARE_ORIGINAL(int, by_path, int, const char *, void *)				\
REPLACE(int, name, int version, int fd, void *status)					\
{											\
	struct client_file file;							\
											\
	return client_find_file(fd, &file) ?						\
	       ORIGINAL(by_path)(version, path_to_describe(&file), status) :		\
	       ORIGINAL(name)(version, fd, status);					\
}

FXSTAT(__fxstat, __xstat)
FXSTAT(__fxstat64, __xstat64)

static bool is_about_our_file(int at, const char *path, int flags, struct client_file *file)
{
	return flags & AT_EMPTY_PATH && (!path || !*path) && client_find_file(at, file);
}

#define FSTATAT(name)									\
REPLACE(int, name, int at, const char *path, void *status, int flags)			\
{											\
	struct client_file file;							\
											\
	if (is_about_our_file(at, path, flags, &file))					\
		path = path_to_describe(&file);						\
											\
	return ORIGINAL(name)(at, path, status, flags);					\
}

FSTATAT(fstatat)
FSTATAT(fstatat64)
FSTATAT(__fstatat64_time64)

REPLACE(int, statx, int at, const char *path, int flags, unsigned int mask, void *status)
{
	struct client_file file;

	if (is_about_our_file(at, path, flags, &file))
		path = path_to_describe(&file);

	return ORIGINAL(statx)(at, path, flags, mask, status);
}
