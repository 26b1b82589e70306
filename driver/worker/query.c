// SPDX-License-Identifier: GPL-2.0-only
/* Reads a chip for a user, who may give up waiting at any time. */
#include "worker/worker.h"

static void gpiolcd_worker_query_work(struct work_struct *work)
{
	struct gpiolcd_worker *worker = container_of(work, struct gpiolcd_worker, query.work);
	struct gpiolcd_query *query = &worker->query;

	query->result = query->function(worker->panel, &query->answer);
	gpiolcd_worker_report_health(worker);

	spin_lock_irq(&worker->lock);
	query->pending = false;
	spin_unlock_irq(&worker->lock);
	wake_up_interruptible_all(&worker->progress);
}

void gpiolcd_worker_init_query(struct gpiolcd_worker *worker)
{
	mutex_init(&worker->query.lock);
	INIT_WORK(&worker->query.work, gpiolcd_worker_query_work);
}

static int await_answer(struct gpiolcd_worker *worker)
{
	int ret;

	spin_lock_irq(&worker->lock);
	ret = wait_event_interruptible_lock_irq(worker->progress,
						!worker->query.pending || worker->stopped,
						worker->lock);
	if (worker->stopped)
		ret = -ENODEV;
	spin_unlock_irq(&worker->lock);

	return ret;
}

/*
 * Has the worker call @function on the panel, and waits for its @answer. A signal ends the wait.
 * The caller holds no lock. Returns 0 or an errno.
 */
int gpiolcd_worker_query(struct gpiolcd_worker *worker, gpiolcd_query_function *function,
			 union gpiolcd_query_data *answer)
{
	struct gpiolcd_query *query = &worker->query;
	int ret;

	if (mutex_lock_interruptible(&query->lock))
		return -ERESTARTSYS;

	/* The last user may have been interrupted while its query was still running. */
	ret = await_answer(worker);
	if (ret)
		goto unlock;

	query->function = function;
	query->answer = *answer;
	spin_lock_irq(&worker->lock);
	query->pending = true;
	if (!worker->stopped)
		queue_work(gpiolcd_workqueue, &query->work);
	spin_unlock_irq(&worker->lock);

	ret = await_answer(worker);
	if (!ret)
		ret = query->result;
	if (!ret)
		*answer = query->answer;
unlock:
	mutex_unlock(&query->lock);

	/* A restart would ask again, and might never get as far as the answer. */
	return ret == -ERESTARTSYS ? -ERESTARTNOHAND : ret;
}
