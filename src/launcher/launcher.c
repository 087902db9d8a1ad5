// `lode` in the linux-x64 package. Native AOT compiles for one instruction set, so the package has several builds, and
// this becomes the one that suits the processor. It does without the C library, whose loading every search would pay twice.
#include <elf.h>
#include <errno.h>
#include <linux/limits.h>
#include <sys/syscall.h>
#include "choice.h"

#define MOST_LINKS 40

static long call(long number, long first, long second, long third)
{
    long result;
    __asm__ volatile("syscall" : "=a"(result) : "a"(number), "D"(first), "S"(second), "d"(third) : "rcx", "r11", "memory");
    return result;
}

static struct processor this_processor(void)
{
    struct processor cpu = { 0 };
    unsigned a, b, c, d, last_leaf;
    __cpuid(0, last_leaf, b, c, d);
    __cpuid(1, a, b, cpu.basic, d);
    __cpuid(0x80000001, a, b, cpu.extended, d);
    if (last_leaf >= 7)
    {
        __cpuid_count(7, 0, a, cpu.newer, cpu.newest, d);
    }

    if (cpu.basic & bit_OSXSAVE)
    {
        __asm__ volatile("xgetbv" : "=a"(cpu.saved_state), "=d"(d) : "c"(0));
    }

    return cpu;
}

// Gives the new end.
static char *append(char *end, const char *text)
{
    while ((*end = *text++) != '\0')
    {
        end++;
    }

    return end;
}

static char *name_in(char *path)
{
    char *name = path;
    for (; *path != '\0'; path++)
    {
        name = *path == '/' ? path + 1 : name;
    }

    return name;
}

// `dotnet tool install` puts a link on the PATH, and so may users. Gives the number of links followed.
static int follow_links(char *path)
{
    static char target[PATH_MAX];
    int links = 0;
    for (long length; links < MOST_LINKS && (length = call(SYS_readlink, (long)path, (long)target, PATH_MAX - 1)) > 0; links++)
    {
        target[length] = '\0';
        append(target[0] == '/' ? path : name_in(path), target);
    }

    return links;
}

static const char *path_as_started(char **environment)
{
    while (*environment++ != 0)
    {
    }

    Elf64_auxv_t *entry = (Elf64_auxv_t *)environment;
    while (entry->a_type != AT_NULL && entry->a_type != AT_EXECFN)
    {
        entry++;
    }

    return entry->a_type == AT_EXECFN ? (const char *)entry->a_un.a_val : "";
}

_Noreturn static void fail(const char *what, const char *cause)
{
    static char message[4 * PATH_MAX];
    char *end = append(append(append(append(message, "lode: cannot start "), what), cause), "\n");
    call(SYS_write, 2, (long)message, end - message);
    call(SYS_exit, 2, 0, 0);
    __builtin_unreachable();
}

// The kernel leaves on the stack the number of arguments, the arguments, the environment and the auxiliary vector.
__attribute__((used)) static void launch(long *stack)
{
    // The kernel follows no path longer than PATH_MAX, so a link's target and a build's name have room after one.
    static char path[3 * PATH_MAX];
    char **arguments = (char **)(stack + 1);
    char **environment = arguments + stack[0] + 1;
    append(path, "/proc/self/exe");
    if (follow_links(path) == 0)
    {
        append(path, path_as_started(environment));
        follow_links(path);
    }

    const char *build = build_for(this_processor());
    if (build == 0)
    {
        fail("on this processor", ": it lacks CMPXCHG16B, which .NET needs");
    }

    append(append(name_in(path), build), "/lode");
    long error = -call(SYS_execve, (long)path, (long)arguments, (long)environment);
    if (error == ENOENT)
    {
        fail(path, ": it is missing, or this system has no glibc. Link to lode; a copy cannot find its builds");
    }

    fail(path, error == EACCES ? ": Permission denied" : "");
}

__asm__(".text\n.globl _start\n_start: mov %rsp, %rdi\ncall launch");
