/* Writes JSON text. */

#ifndef AV_JSON_WRITER_H
#define AV_JSON_WRITER_H

#include "core/buf.h"


/* Adds s, which is valid UTF-8, as a JSON string with its quotes. */
void av_json_write_string(av_buf_t *buf, av_str_t s);

#endif /* AV_JSON_WRITER_H */
