/* Streams that allocate their own buffers. */
#include <stdio.h>

#include "vms_model/c_library/adaptor.h"

long VMS(getdelim)(short_pointer *line, uint32_t *size, int end, FILE *file)
{
    if (!line || !size) {
        return fail(EINVAL);
    }
    char *wide_line = widen(*line);
    size_t wide_size = *size;
    ssize_t length = getdelim(&wide_line, &wide_size, end, file);
    *line = shorten(wide_line);
    *size = wide_size;
    return length;
}
ALSO(__getdelim, getdelim);

long VMS(getline)(short_pointer *line, uint32_t *size, FILE *file)
{
    return VMS(getdelim)(line, size, '\n', file);
}

/* The program writes to a stream that passes everything on to one of the C library's. */
struct memory_stream {
    FILE *inner;
    char *text;
    size_t size;
    short_pointer *text_place;
    uint32_t *size_place;
};

static int show(const struct memory_stream *stream, int result)
{
    *stream->text_place = shorten(stream->text);
    *stream->size_place = stream->size;
    return result;
}

static ssize_t write_to(void *cookie, const char *data, size_t size)
{
    struct memory_stream *stream = cookie;
    size_t written = fwrite(data, 1, size, stream->inner);
    return show(stream, fflush(stream->inner)) == 0 ? (ssize_t)written : 0;
}

static int seek_in(void *cookie, off64_t *offset, int whence)
{
    struct memory_stream *stream = cookie;
    if (fseek(stream->inner, *offset, whence) != 0) {
        return -1;
    }
    *offset = ftell(stream->inner);
    return show(stream, fflush(stream->inner));
}

static int close_down(void *cookie)
{
    FREED struct memory_stream *stream = cookie;
    return show(stream, fclose(stream->inner));
}

FILE *VMS(open_memstream)(short_pointer *text_place, uint32_t *size_place)
{
    struct memory_stream *stream = calloc(1, sizeof *stream);
    FILE *inner = stream ? open_memstream(&stream->text, &stream->size) : NULL;
    if (!inner) {
        free(stream);
        return NULL;
    }
    stream->inner = inner;
    stream->text_place = text_place;
    stream->size_place = size_place;
    FILE *outer =
        fopencookie(stream, "w", (cookie_io_functions_t){NULL, write_to, seek_in, close_down});
    if (!outer) {
        fclose(inner);
        free(stream->text);
        free(stream);
        return NULL;
    }
    show(stream, fflush(inner));
    return outer;
}
