// Linked into the native command on Linux. Reading a mapped file that has shrunk raises SIGBUS, which C# cannot catch.
// The handler puts zeros in place of what is gone, and leaves word for MappedFile.
#include <signal.h>
#include <stdint.h>
#include <sys/mman.h>
#include <unistd.h>

#define MOST_GUARDS 256

struct guard
{
    volatile intptr_t is_torn;
    volatile uintptr_t start;
    volatile uintptr_t end;
};

static struct guard guards[MOST_GUARDS];
static uintptr_t page_size;

static void on_bus_error(int number, siginfo_t *info, void *context)
{
    (void)context;
    uintptr_t page = (uintptr_t)info->si_addr & -page_size;
    for (struct guard *guard = guards; guard < guards + MOST_GUARDS && info->si_code > 0; guard++)
    {
        if (guard->start != 0 && guard->start <= page && page < guard->end)
        {
            __atomic_store_n(&guard->is_torn, 1, __ATOMIC_SEQ_CST);
            if (mmap((void *)page, guard->end - page, PROT_READ, MAP_PRIVATE | MAP_ANONYMOUS | MAP_FIXED, -1, 0) != MAP_FAILED)
            {
                return;
            }
        }
    }

    signal(number, SIG_DFL);
    raise(number);
}

// Gives null if no more ranges can be guarded.
struct guard *lode_guard(uintptr_t start, uintptr_t length)
{
    struct sigaction action = { .sa_sigaction = on_bus_error, .sa_flags = SA_SIGINFO };
    page_size = (uintptr_t)sysconf(_SC_PAGESIZE);
    if (sigaction(SIGBUS, &action, NULL) != 0)
    {
        return NULL;
    }

    for (struct guard *guard = guards; guard < guards + MOST_GUARDS; guard++)
    {
        if (__sync_bool_compare_and_swap(&guard->start, 0, start))
        {
            guard->is_torn = 0;
            guard->end = start + length;
            return guard;
        }
    }

    return NULL;
}

void lode_unguard(struct guard *guard)
{
    guard->end = 0;
    __atomic_store_n(&guard->start, 0, __ATOMIC_SEQ_CST);
}
