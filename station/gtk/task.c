/* Work off the main thread. */
#include "task.h"

typedef struct {
    const TaskKind *kind;
    gpointer data;
    GThread *thread;
    GError *error;
} Task;

typedef struct {
    void (*call)(gpointer);
    gpointer data;
    GDestroyNotify free;
} Post;

static const char *database;
static guint running;
static GMutex bench_lock;

void
task_set_database(const char *path)
{
    database = path;
}

static gboolean
deliver(gpointer data)
{
    const Post *post = data;

    post->call(post->data);
    if (post->free != NULL)
        post->free(post->data);
    return G_SOURCE_REMOVE;
}

void
task_post(void (*call)(gpointer), gpointer data, GDestroyNotify free)
{
    Post *post = g_new(Post, 1);

    *post = (Post){call, data, free};
    g_idle_add_full(G_PRIORITY_DEFAULT, deliver, post, g_free);
}

static void
finish(gpointer data)
{
    Task *task = data;

    g_thread_join(task->thread);
    task->kind->done(task->data, task->error);
    if (task->kind->free != NULL)
        task->kind->free(task->data);
    g_clear_error(&task->error);
    running--;
}

static void
work(Task *task)
{
    g_autoptr(GMutexLocker) turn = task->kind->uses_bench ? g_mutex_locker_new(&bench_lock) : NULL;
    g_autoptr(Store) store = store_open(database, &task->error);

    if (store == NULL)
        task->error->code = LCMQA_ERROR_STORAGE; /* whatever the cause, nothing can be kept */
    else
        task->kind->work(task->data, store, &task->error);
}

static gpointer
thread_main(gpointer task)
{
    work(task);
    task_post(finish, task, g_free);
    return NULL;
}

void
task_start(const TaskKind *kind, gpointer data)
{
    Task *task = g_new0(Task, 1);

    task->kind = kind;
    task->data = data;
    running++;
    task->thread = g_thread_new("task", thread_main, task);
}

void
task_wait_for_all(void)
{
    while (running > 0)
        g_main_context_iteration(NULL, TRUE);
}
