// Which build of lode suits an x64 processor. Each name is a folder that ./pack fills, for the instruction sets given there.
#include <cpuid.h>

struct processor
{
    unsigned basic;       // CPUID 1, ECX
    unsigned extended;    // CPUID 0x80000001, ECX
    unsigned newer;       // CPUID 7, EBX
    unsigned newest;      // CPUID 7, ECX
    unsigned saved_state; // XCR0: the registers that the kernel keeps for each thread. No others may be used.
};

static inline int has_all(unsigned features, unsigned wanted) { return (features & wanted) == wanted; }

// Gives null for the first AMD64 processors, which lack an instruction that the runtime of .NET needs.
static inline const char *build_for(struct processor cpu)
{
    const unsigned ymm_state = 0x06, zmm_state = 0xE0;
    if (!has_all(cpu.basic, bit_CMPXCHG16B))
    {
        return 0;
    }

    if (!has_all(cpu.basic, bit_SSE3 | bit_SSSE3 | bit_SSE4_1 | bit_SSE4_2 | bit_POPCNT))
    {
        return "sse2";
    }

    if (!has_all(cpu.basic, bit_AVX | bit_FMA | bit_F16C | bit_MOVBE) || !has_all(cpu.newer, bit_AVX2 | bit_BMI | bit_BMI2)
        || !has_all(cpu.extended, bit_LZCNT) || !has_all(cpu.saved_state, ymm_state))
    {
        return "sse4";
    }

    // The first processors with AVX-512 lack VBMI, and lower their clock for 512 bits. The JIT keeps to 256 on them too.
    const unsigned avx512 = bit_AVX512F | bit_AVX512BW | bit_AVX512CD | bit_AVX512DQ | bit_AVX512VL | bit_AVX512IFMA;
    return has_all(cpu.newer, avx512) && has_all(cpu.newest, bit_AVX512VBMI) && has_all(cpu.saved_state, zmm_state) ? "avx512" : "avx2";
}
