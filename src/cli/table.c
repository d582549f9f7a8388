#include "cli/table.h"
#include "core/buf.h"


static void
av_table_release(void *table)
{
    json_decref(table);
}


json_t *
av_table(av_arena_t *arena)
{
    json_t *table;

    table = json_object();
    if (table == NULL || !av_arena_add_cleanup(arena, av_table_release, table))
    {
        return NULL;
    }

    return table;
}


static size_t
av_table_number(json_t *table, av_str_t key, size_t fresh)
{
    json_t *number;

    if (key.data == NULL) {
        return SIZE_MAX;
    }

    number = json_object_getn(table, key.data, key.len);
    if (number != NULL) {
        return (size_t) json_integer_value(number);
    }

    number = json_integer((json_int_t) fresh);

    if (json_object_setn_new_nocheck(table, key.data, key.len, number) != 0) {
        return SIZE_MAX;
    }

    return fresh;
}


size_t
av_table_intern(json_t *table, av_str_t bytes, const char *text, size_t fresh)
{
    size_t     number;
    uint64_t   memory[64];
    av_arena_t scratch;
    av_buf_t   key = { .arena = &scratch };

    av_arena_init(&scratch, memory, sizeof(memory));

    av_buf_add(&key, bytes);
    av_buf_text(&key, text);

    number = av_table_number(table, av_buf_finish(&key), fresh);

    av_arena_free(&scratch);

    return number;
}
