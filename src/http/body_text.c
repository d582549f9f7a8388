#include "http/body_text.h"


/* A file is read, not mapped: an I/O error must be a 500, not a SIGBUS. */
av_hot static ngx_int_t
ngx_http_account_validate_copy_buf(const ngx_buf_t *b, size_t skip, size_t len,
                                   u_char *to)
{
    ngx_file_t file;

    if (ngx_buf_in_memory(b)) {
        ngx_memcpy(to, b->pos + skip, len);
        return NGX_OK;
    }

    /* reading moves a file's offset, which nginx goes on writing at */

    file = *b->file;

    if (ngx_read_file(&file, to, len, b->file_pos + (off_t) skip)
        != (ssize_t) len) {
        return NGX_ERROR;
    }

    return NGX_OK;
}


/* Moves to the buffer that has the byte at an offset, and returns it. */
av_hot static const ngx_buf_t *
ngx_http_account_validate_seek(ngx_http_account_validate_body_text_t *body,
                               size_t                                 offset)
{
    if (offset < body->offset) {
        body->current = body->bufs;
        body->offset = 0;
    }

    while (offset - body->offset >= (size_t) ngx_buf_size(body->current->buf)) {
        body->offset += (size_t) ngx_buf_size(body->current->buf);
        body->current = body->current->next;
    }

    return body->current->buf;
}


av_hot static const char *
ngx_http_account_validate_read_text(void *source, size_t offset, size_t len,
                                    char *buf)
{
    size_t                                       done, skip, n;
    const ngx_buf_t                             *b;
    ngx_http_account_validate_body_text_t *const body = source;

    for (done = 0; done < len; done += n) {
        b = ngx_http_account_validate_seek(body, offset + done);

        skip = offset + done - body->offset;
        n = ngx_min((size_t) ngx_buf_size(b) - skip, len - done);

        if (n == len && ngx_buf_in_memory(b)) {
            return (const char *) b->pos + skip;
        }

        if (ngx_http_account_validate_copy_buf(b, skip, n,
                                               (u_char *) buf + done)
            != NGX_OK)
        {
            return NULL;
        }
    }

    return buf;
}


av_hot void
ngx_http_account_validate_body_text(const ngx_http_request_t *r,
                                    ngx_flag_t                whole,
                                    ngx_http_account_validate_body_text_t *body)
{
    const ngx_chain_t                   *cl;
    const ngx_http_request_body_t *const rb = r->request_body;

    body->text = (av_text_t){ 0, ngx_http_account_validate_read_text, body };

    body->in_file = 0;

    if (rb == NULL) {
        return;
    }

    body->bufs = rb->bufs;

    /* nginx puts the file in the chain only once the body is whole */

    if (rb->temp_file != NULL && !whole) {
        body->spooled = (ngx_buf_t){ .in_file = 1,
                                     .file = &rb->temp_file->file,
                                     .file_last = rb->temp_file->offset };
        body->spooled_link = (ngx_chain_t){ &body->spooled, rb->bufs };
        body->bufs = &body->spooled_link;
    }

    body->current = body->bufs;
    body->offset = 0;

    for (cl = body->bufs; cl; cl = cl->next) {
        body->text.size += (size_t) ngx_buf_size(cl->buf);
        body->in_file |= cl->buf->in_file;
    }
}
