// Puts to choice.h the processors that no emulator here can play, by the bits that Intel's manual gives their features.
#include <stdio.h>
#include <string.h>
#include "choice.h"

static int failures;

static void expect(const char *wanted, struct processor cpu, const char *name)
{
    if (strcmp(build_for(cpu), wanted) != 0)
    {
        printf("%s: expected %s, got %s\n", name, wanted, build_for(cpu));
        failures++;
    }
}

// A virtual machine may hide any one feature.
static void expect_without_each(const char *wanted, struct processor *cpu, unsigned *features, unsigned bits)
{
    for (unsigned bit = 1; bit != 0; bit <<= 1)
    {
        if (bits & bit)
        {
            char name[32];
            snprintf(name, sizeof name, "without %#x", bit);
            *features ^= bit;
            expect(wanted, *cpu, name);
            *features ^= bit;
        }
    }
}

#define BIT(number) (1u << (number))

int main(void)
{
    const unsigned sse4 = BIT(0) | BIT(9) | BIT(19) | BIT(20) | BIT(23);
    const unsigned avx = BIT(12) | BIT(22) | BIT(28) | BIT(29);
    const unsigned avx2 = BIT(3) | BIT(5) | BIT(8);
    const unsigned avx512 = BIT(16) | BIT(17) | BIT(21) | BIT(28) | BIT(30) | BIT(31);
    const unsigned cx16 = BIT(13), lzcnt = BIT(5), vbmi = BIT(1);

    struct processor cpu =
        { .basic = cx16 | sse4 | avx, .extended = lzcnt, .newer = avx2 | avx512, .newest = vbmi, .saved_state = 0xE7 };
    expect("avx512", cpu, "Ice Lake, Zen 4");
    expect_without_each("avx2", &cpu, &cpu.newest, vbmi);
    expect_without_each("avx2", &cpu, &cpu.newer, avx512);
    expect_without_each("avx2", &cpu, &cpu.saved_state, 0xE0);
    expect_without_each("sse4", &cpu, &cpu.newer, avx2);
    expect_without_each("sse4", &cpu, &cpu.basic, avx);
    expect_without_each("sse4", &cpu, &cpu.extended, lzcnt);
    expect_without_each("sse4", &cpu, &cpu.saved_state, 0x06);
    expect_without_each("sse2", &cpu, &cpu.basic, sse4);
    return failures != 0;
}
