// SPDX-License-Identifier: GPL-2.0-only
/*
 * The process that has the imitated chip and the display. The command takes lcdctl's own place, so
 * its signals and its exit status are its own. The server ends after the command, after all that
 * it has left running, and after the last of their files is closed.
 */
#include <errno.h>
#include <fcntl.h>
#include <linux/minmax.h>
#include <math.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/random.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run/run.h"

/* From Linux 5.6: do not wait for entropy early in a boot. Debian 11's C library lacks the name. */
#ifndef GRND_INSECURE
#define GRND_INSECURE		0x04
#endif

/* The display gets its turn after this many requests, even if more are queued. */
#define MAX_BURST		64
/* How often to look for open files, once we know of no process that has them. */
#define FILE_CHECK_SECONDS	1.0

static struct {
	int socket;
	char key[RUN_KEY_SIZE + 1];
	const char *environment_entry;	/* by which to know the command's descendants */
	int process;			/* watches one of them, or is -1 */
	double next_file_check;
} server;

/* A datagram, and what came with it. */
struct packet {
	struct run_request request;
	size_t size;
	struct run_file_name sender;	/* zero, unless it came from an open file */
	bool is_from_our_user;		/* or from root */
	int answer_fd;			/* or -1 */
};

static void take_control_message(struct packet *packet, struct cmsghdr *control)
{
	const int *fds = (const int *)CMSG_DATA(control);
	struct ucred sender;

	if (control->cmsg_type == SCM_CREDENTIALS) {
		memcpy(&sender, CMSG_DATA(control), sizeof(sender));
		packet->is_from_our_user = !sender.uid || sender.uid == geteuid();
		return;
	}
	if (control->cmsg_type != SCM_RIGHTS)
		return;

	for (size_t i = 0; CMSG_LEN((i + 1) * sizeof(int)) <= control->cmsg_len; i++) {
		if (packet->answer_fd < 0)
			packet->answer_fd = fds[i];
		else
			close(fds[i]);
	}
}

/* Returns false if the queue is empty. */
static bool receive(struct packet *packet)
{
	union {
		char bytes[CMSG_SPACE(sizeof(struct ucred)) + CMSG_SPACE(sizeof(int))];
		struct cmsghdr aligned;
	} controls;
	struct msghdr message = {
		.msg_name = &packet->sender, .msg_namelen = sizeof(packet->sender),
		.msg_iov = &(struct iovec) { &packet->request, sizeof(packet->request) },
		.msg_iovlen = 1, .msg_control = &controls, .msg_controllen = sizeof(controls),
	};
	ssize_t size = recvmsg(server.socket, &message, MSG_DONTWAIT);

	if (size < 0)
		return false;

	packet->size = size;
	packet->is_from_our_user = false;
	packet->answer_fd = -1;
	if (message.msg_namelen != sizeof(packet->sender))
		packet->sender = (struct run_file_name) {};
	for (struct cmsghdr *control = CMSG_FIRSTHDR(&message); control;
	     control = CMSG_NXTHDR(&message, control))
		take_control_message(packet, control);

	return true;
}

static bool is_pins(const struct run_file_name *name)
{
	return !strncmp(name->path, RUN_PINS_PATH, sizeof(name->path));
}

/* The wrapper for RPi.GPIO only reads and writes. Returns the size of the answer's data. */
static size_t serve_pins(const struct run_request *request, struct run_answer *answer)
{
	const struct run_header *header = &request->header;

	answer->result = -EINVAL;
	if (header->request == RUN_WRITE && header->argument <= sizeof(request->bytes)) {
		imitation_set_pins(request->bytes, header->argument);
		answer->result = header->argument;
	} else if (header->request == RUN_READ && header->argument) {
		answer->bytes[0] = imitation_get_data_lines();
		answer->result = 1;
		return 1;
	}

	return 0;
}

/*
 * Anybody can find our socket, but it leads to the real bus. Returns the size of the answer's
 * data.
 */
static size_t handle(struct packet *packet, struct run_answer *answer)
{
	const struct run_header *header = &packet->request.header;
	bool is_request = packet->size >= sizeof(*header) && header->magic == RUN_MAGIC;
	bool has_key = is_request && !memcmp(header->key, server.key, RUN_KEY_SIZE);
	struct open_file *file;

	answer->result = -EACCES;
	if (!packet->is_from_our_user && !has_key)
		return 0;

	answer->result = 0;
	if (is_request && header->request == RUN_SYNC) {
		screen_sync();
		advice_give();
		return 0;
	}
	if (is_request && is_pins(&packet->sender))
		return serve_pins(&packet->request, answer);
	if (is_request && header->request == RUN_OPEN) {
		if (packet->is_from_our_user && i2c_dev_accepts(&packet->sender))
			files_add(&packet->sender);
		return 0;
	}

	answer->result = -EACCES;
	file = files_find(&packet->sender);
	if (file && is_request)
		return i2c_dev_serve(file, &packet->request, answer);
	if (file)
		i2c_dev_write(file, (u8 *)&packet->request, min_t(size_t, packet->size,
								  RUN_MAX_MESSAGE));

	return 0;
}

/* Returns whether that has emptied the queue. */
static bool serve_queued(void)
{
	static struct run_answer answer;
	static struct packet packet;

	for (unsigned int i = 0; i < MAX_BURST; i++) {
		size_t size;

		if (!receive(&packet)) {
			files_forget_closed();
			return true;
		}

		size = offsetof(struct run_answer, bytes) + handle(&packet, &answer);
		if (packet.answer_fd >= 0) {
			send(packet.answer_fd, &answer, size, MSG_NOSIGNAL | MSG_DONTWAIT);
			close(packet.answer_fd);
		}
	}

	return false;
}

/* Call when the process that was watched has ended. Returns whether anybody may still need us. */
static bool find_next_user(void)
{
	if (server.process >= 0)
		close(server.process);
	server.process = process_watch_any_with(server.environment_entry);
	server.next_file_check = INFINITY;
	if (server.process >= 0)
		return true;

	/* A program may have written over its environment, and still have a bus open. */
	server.next_file_check = time_now() + FILE_CHECK_SECONDS;

	return !serve_queued() || files_mark_closed();
}

/* A script may want to clear the display when it is told to stop, so this must outlast that. */
static noreturn void serve(void)
{
	int null = open("/dev/null", O_RDWR);
	bool is_needed = true;

	setsid();
	block_stop_signals();
	signal(SIGPIPE, SIG_IGN);
	dup2(null, STDIN_FILENO);
	dup2(null, STDOUT_FILENO);
	server.next_file_check = INFINITY;

	while (is_needed) {
		double due = min(screen_show_if_due(), advice_give_if_due());
		struct pollfd sources[] = {
			{ .fd = server.socket, .events = POLLIN },
			{ .fd = server.process, .events = POLLIN },
		};

		due = min(due, server.next_file_check);
		poll(sources, ARRAY_SIZE(sources), milliseconds(due - time_now()));
		serve_queued();
		if (sources[1].revents || time_now() >= server.next_file_check)
			is_needed = find_next_user();
	}

	serve_queued();
	screen_leave();
	advice_give();
	exit(0);
}

/* The server is nobody's child, so that the command's wait() never meets it. */
static void fork_server(void)
{
	pid_t pid = fork();
	int status = 0;

	if (!pid) {
		pid = fork();
		if (!pid)
			serve();
		_exit(pid < 0);
	}

	if (pid < 0 || (waitpid(pid, &status, 0) > 0 && status))
		fail(EXIT_DISPLAY, "cannot make a backpack: too many processes");
}

/* Starts the server, and puts what leads to it into our environment. Exits if it cannot. */
void server_start(void)
{
	const char *name = format("gpiolcd-run-%d-%.0f", getpid(), time_now() * 1e6);
	struct sockaddr_un address;
	socklen_t size = run_server_address(&address, name);
	unsigned long long key;

	server.process = process_watch(getpid());
	server.socket = socket(AF_UNIX, SOCK_DGRAM | SOCK_CLOEXEC, 0);
	if (server.process < 0 || getrandom(&key, sizeof(key), GRND_INSECURE) < 0 ||
	    setsockopt(server.socket, SOL_SOCKET, SO_PASSCRED, &(int) { 1 }, sizeof(int)) ||
	    bind(server.socket, (struct sockaddr *)&address, size))
		fail_errno(EXIT_DISPLAY, "cannot make a backpack");

	snprintf(server.key, sizeof(server.key), "%016llx", key);
	server.environment_entry = format(RUN_SERVER_VARIABLE "=%s", name);
	fork_server();

	setenv(RUN_SERVER_VARIABLE, name, 1);
	setenv(RUN_KEY_VARIABLE, server.key, 1);
}
