// SPDX-License-Identifier: GPL-2.0-only
/*
 * The process that has the backpack and the display. The command takes our own place, so its
 * signals and its status are its own. This one ends after it, after those that it left in the
 * background, which have inherited a pipe, and after the last open bus.
 */
#include <errno.h>
#include <fcntl.h>
#include <poll.h>
#include <stdlib.h>
#include <sys/syscall.h>
#include <sys/wait.h>
#include <unistd.h>

#include "run/run.h"

#define MOST_SOURCES	512
#define ABOVE_A_SHELLS	10	/* file descriptors */

enum { COMMAND, CHILDREN, LISTENER, CLIENTS };

static struct pollfd sources[MOST_SOURCES];
static struct node nodes[MOST_SOURCES];
static unsigned int count = CLIENTS;

/* Anybody can find the socket, but it leads to the real bus. */
static void admit(void)
{
	int fd = accept(sources[LISTENER].fd, NULL, NULL);
	struct ucred peer;
	socklen_t size = sizeof(peer);

	if (count == MOST_SOURCES || getsockopt(fd, SOL_SOCKET, SO_PEERCRED, &peer, &size) ||
	    (peer.uid && peer.uid != geteuid())) {
		close(fd);
		return;
	}

	nodes[count] = (struct node) { .real = -ENOENT };
	sources[count++] = (struct pollfd) { .fd = fd, .events = POLLIN };
}

static void attend(unsigned int client)
{
	static struct run_packet packet;
	ssize_t size = recv(sources[client].fd, &packet, sizeof(packet), MSG_DONTWAIT);

	if (size > 0) {
		size = node_serve(&nodes[client], &packet, size);
		if (size)
			send(sources[client].fd, &packet, size, MSG_NOSIGNAL | MSG_DONTWAIT);
	} else if (sources[client].revents & (POLLHUP | POLLERR)) {
		close(sources[client].fd);
		close(nodes[client].real);
		sources[client] = sources[--count];
		nodes[client] = nodes[count];
	}
}

/* A script may want to clear the display when it is told to stop, so this must outlast that. */
static noreturn void serve(void)
{
	int null = open("/dev/null", O_RDWR);

	setsid();
	block_stop_signals();
	dup2(null, STDIN_FILENO);
	dup2(null, STDOUT_FILENO);

	while (sources[COMMAND].fd >= 0 || sources[CHILDREN].fd >= 0 || count > CLIENTS) {
		if (poll(sources, count, milliseconds(backpack_show(false) - time_now())) < 0)
			continue;
		for (unsigned int client = count; client-- > CLIENTS;)
			if (sources[client].revents)
				attend(client);
		if (sources[LISTENER].revents)
			admit();
		for (struct pollfd *life = sources; life < sources + LISTENER; life++)
			life->fd = life->revents ? -1 : life->fd;
	}
	backpack_leave();
	exit(0);
}

/* It is nobody's child, so that the command's wait() never meets it. Returns its socket's name. */
const char *server_start(void)
{
	int listener = socket(AF_UNIX, SOCK_SEQPACKET | SOCK_CLOEXEC, 0), status = 0;
	const char *name = format(RUN_PREFIX "%d-%.0f", getpid(), time_now() * 1e6);
	struct sockaddr_un address;
	socklen_t size = run_address(&address, name);
	int lifeline[2];
	pid_t pid;

	sources[COMMAND] = (struct pollfd) { syscall(SYS_pidfd_open, getpid(), 0), POLLIN, 0 };
	sources[LISTENER] = (struct pollfd) { listener, POLLIN, 0 };
	if (sources[COMMAND].fd < 0 || bind(listener, (struct sockaddr *)&address, size) ||
	    listen(listener, SOMAXCONN) || pipe2(lifeline, O_CLOEXEC))
		fail_errno(EXIT_DISPLAY, "cannot make a backpack");
	sources[CHILDREN] = (struct pollfd) { lifeline[0], 0, 0 };

	pid = fork();
	if (!pid) {
		close(lifeline[1]);
		pid = fork();
		if (!pid)
			serve();
		_exit(pid < 0);
	}
	if (pid < 0 || (waitpid(pid, &status, 0) > 0 && status))
		fail(EXIT_DISPLAY, "cannot make a backpack: too many processes");
	fcntl(lifeline[1], F_DUPFD, ABOVE_A_SHELLS);

	return name;
}
