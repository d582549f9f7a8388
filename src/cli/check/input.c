#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/check/input.h"
#include "cli/log.h"


static void
av_input_close(void *data)
{
    av_input_t *const in = data;

    free(in->body);

    if (in->fd > STDIN_FILENO) {
        (void) close(in->fd);
    }
}


av_input_t *
av_input_open(av_arena_t *arena, const char *file, size_t limit)
{
    av_input_t *in;
    struct stat info;

    in = av_calloc(arena, sizeof(av_input_t));
    if (in == NULL || !av_arena_add_cleanup(arena, av_input_close, in)) {
        (void) av_log_no_memory();
        return NULL;
    }

    in->name = "standard input";
    in->fd = STDIN_FILENO;
    in->limit = limit;

    if (file != NULL && strcmp(file, "-") != 0) {
        in->name = file;
        in->fd = open(file, O_RDONLY | O_CLOEXEC);
    }

    if (in->fd == -1) {
        (void) av_log("cannot open %s: %s", in->name, strerror(errno));
        return NULL;
    }

    if (fstat(in->fd, &info) == 0 && S_ISREG(info.st_mode)) {
        in->size = (uint64_t) info.st_size;
    }

    return in;
}


static void
av_input_detect(av_input_t *in, av_str_t *start)
{
    const size_t len = start->len;

    in->encoding = av_decode_detect(start);

    if (in->encoding->width > 1) {
        (void) av_log("%s is %s and was converted; the gateway takes only "
                      "UTF-8",
                      in->name, in->encoding->name);

    } else if (start->len < len) {
        (void) av_log("%s has a byte-order mark, which was dropped; the "
                      "gateway takes none",
                      in->name);
    }
}


/* Reads until in->rest has something, or the file ends. */
static bool
av_input_fill(av_input_t *in)
{
    ssize_t  n;
    av_str_t raw;

    while (in->rest.len == 0 && !in->ended) {
        n = read(in->fd, in->raw + in->kept, sizeof(in->raw) - in->kept);
        if (n < 0) {
            return av_log("cannot read %s: %s", in->name, strerror(errno));
        }

        in->ended = n == 0;
        in->taken += (size_t) n;
        in->kept += (size_t) n;

        raw = (av_str_t){ in->raw, in->kept };

        if (in->encoding == NULL) {
            if (in->kept < AV_DECODE_UNIT && !in->ended) {
                continue;
            }

            av_input_detect(in, &raw);
        }

        in->rest = av_decode(in->encoding, in->decoded, &raw, in->ended);
        in->kept = raw.len;

        memmove(in->raw, raw.data, raw.len);
    }

    return true;
}


/*
 * Appends to the body, keeping at most two bytes more than the limit, so that a
 * line that is too long still is once its trailing CR is dropped.
 */
static bool
av_input_add(av_input_t *in, av_str_t piece)
{
    char        *body;
    const size_t max = in->limit + 2;

    if (piece.len > max - in->len) {
        piece.len = max - in->len;
    }

    if (piece.len == 0) {
        return true;
    }

    if (piece.len > in->room - in->len) {
        in->room = in->len + piece.len;
        in->room = in->room < max / 2 ? 2 * in->room : max;

        body = realloc(in->body, in->room);
        if (body == NULL) {
            return av_log_no_memory();
        }

        in->body = body;
    }

    memcpy(in->body + in->len, piece.data, piece.len);
    in->len += piece.len;

    return true;
}


bool
av_input_whole(av_input_t *in)
{
    in->len = 0;

    while (!av_input_ended(in) && in->len <= in->limit) {
        if (!av_input_fill(in) || !av_input_add(in, in->rest)) {
            return false;
        }

        in->rest.len = 0;
    }

    return true;
}


bool
av_input_line(av_input_t *in)
{
    in->len = 0;

    /* av_str_cut() leaves rest.data NULL if it found no LF */

    do {
        if (!av_input_fill(in)
            || !av_input_add(in, av_str_cut(&in->rest, '\n'))) {
            return false;
        }
    } while (in->rest.data == NULL && !in->ended);

    if (in->len > 0 && in->body[in->len - 1] == '\r') {
        in->len--;
    }

    return true;
}
