// StringZilla and Hyperscan behind the interface that NativePeer.cs calls. All counting happens on this side of it.
#include <hs/hs.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>
#include <stringzilla/stringzilla.h>

enum { BACKWARD = 1, IGNORE_CASE = 2, UTF16 = 4, OVERLAPPING = 8 };

typedef struct {
    int flags;
    size_t length;
    sz_utf8_uncased_needle_metadata_t uncased;
    char pattern[];
} zilla;

void *stringzilla_new(const char *patterns, const int *offsets, int count, int flags) {
    if (count != 1) return NULL;
    zilla *z = calloc(1, sizeof(zilla) + offsets[1]);
    z->flags = flags;
    z->length = offsets[1];
    memcpy(z->pattern, patterns, z->length);
    return z;
}

int64_t stringzilla_count(zilla *z, const char *text, size_t size) {
    const char *from = text, *to = text + size, *hit;
    size_t length = z->length, odd = (z->flags & UTF16) != 0;
    int64_t count = 0;
    if (z->flags & IGNORE_CASE) {
        for (sz_size_t matched; (hit = sz_utf8_uncased_search(from, to - from, z->pattern, length, &z->uncased, &matched)); count++)
            from = hit + matched;
    } else if (z->flags & BACKWARD) {
        for (; (hit = sz_rfind(from, to - from, z->pattern, length)); count++) to = hit;
    } else {
        while ((hit = sz_find(from, to - from, z->pattern, length))) {
            int whole = !((hit - text) & odd);
            count += whole;
            from = hit + (whole && !(z->flags & OVERLAPPING) ? length : 1);
        }
    }
    return count;
}

int64_t stringzilla_index_of(const char *text, size_t size, const char *pattern, size_t length) {
    const char *hit = sz_find(text, size, pattern, length);
    return hit ? hit - text : -1;
}

int64_t stringzilla_memory(zilla *z) { return sizeof(zilla) + z->length; }

void stringzilla_free(zilla *z) { free(z); }

typedef struct {
    hs_database_t *database;
    hs_scratch_t *scratch;
    unsigned long long step, odd, next_end;
    int64_t count;
} hyper;

void *hyperscan_new(const char *patterns, const int *offsets, int count, int flags) {
    const char **starts = malloc(count * sizeof *starts);
    size_t *lengths = malloc(count * sizeof *lengths);
    unsigned *options = malloc(count * sizeof *options), *ids = malloc(count * sizeof *ids);
    for (int i = 0; i < count; i++) {
        starts[i] = patterns + offsets[i];
        lengths[i] = offsets[i + 1] - offsets[i];
        options[i] = flags & IGNORE_CASE ? HS_FLAG_CASELESS : 0;
        ids[i] = i;
    }

    hyper *h = calloc(1, sizeof(hyper));
    hs_compile_error_t *error;
    h->step = flags & OVERLAPPING ? 0 : lengths[0];
    h->odd = (flags & UTF16) != 0;
    if (hs_compile_lit_multi(starts, options, ids, lengths, count, HS_MODE_BLOCK, NULL, &h->database, &error) == HS_SUCCESS) {
        hs_alloc_scratch(h->database, &h->scratch);
    } else {
        hs_free_compile_error(error);
        free(h);
        h = NULL;
    }
    free(starts), free(lengths), free(options), free(ids);
    return h;
}

static int on_match(unsigned id, unsigned long long start, unsigned long long end, unsigned flags, void *context) {
    hyper *h = context;
    if (end >= h->next_end && !(end & h->odd)) {
        h->count++;
        h->next_end = h->step ? end + h->step : 0;
    }
    return 0;
}

int64_t hyperscan_count(hyper *h, const char *text, size_t size) {
    h->count = h->next_end = 0;
    return hs_scan(h->database, text, size, 0, h->scratch, on_match, h) == HS_SUCCESS ? h->count : -1;
}

int64_t hyperscan_memory(hyper *h) {
    size_t size;
    hs_database_size(h->database, &size);
    return size;
}

void hyperscan_free(hyper *h) {
    hs_free_scratch(h->scratch);
    hs_free_database(h->database);
    free(h);
}
