/* Short forms of the section services, with named arguments: GDZRO(.name = "A", .offset = PAGE).
 *
 * Unless a call says otherwise, the section is "S", four pages long, and extends P2 (P0 for the
 * 32-bit services). Comments cite "the page", which is the manual's page for the service.
 */
#ifndef SECTIONS_H
#define SECTIONS_H

#include <descrip.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <prvdef.h>
#include <secdef.h>
#include <seciddef.h>
#include <syidef.h>

#include "modes.h"
#include "resident.h"

#define SIZE (4 * PAGE)
#define TABLE_SPAN (PAGE * PAGE / 8) /* what one page-table page maps */
#define IDENT(match, major, minor) ((u64)(major) << 56 | (u64)(minor) << 32 | (match))
#define VA ((u64)return_va)

typedef struct {
    const char *name;
    u64 ident, length, region, offset, start, map_length;
    u32 prot, acmode, flags;
    u32 without; /* flags to leave out of those that the short form supplies */
} Request;

#define REQUEST(...) ((Request){.name = "S", .length = SIZE, .region = VA$C_P2, __VA_ARGS__})
#define GDZRO(...) gdzro(REQUEST(__VA_ARGS__))
#define GPFILE(...) gpfile(REQUEST(__VA_ARGS__))
#define CREATE_GDZRO(...) create_gdzro(REQUEST(__VA_ARGS__))
#define CREATE_GPFILE(...) create_gpfile(REQUEST(__VA_ARGS__))
#define MGBLSC_64(...) mgblsc_64(REQUEST(__VA_ARGS__))
#define CRMPSC(...) crmpsc(REQUEST(__VA_ARGS__))
#define MGBLSC(...) mgblsc(REQUEST(__VA_ARGS__))
#define DGBLSC(...) dgblsc(REQUEST(__VA_ARGS__))

static struct dsc$descriptor_s name;
static SECID ident;
static GENERIC_64 region_id;
static u64 reserved_length;

static inline struct dsc$descriptor_s text(const char *string)
{
    return (struct dsc$descriptor_s){strlen(string), DSC$K_DTYPE_T, DSC$K_CLASS_S, (char *)string};
}

/* Fill the by-reference arguments, poison the outputs, and return the flags of a mapping call. */
static inline u32 prepare(Request r)
{
    name = text(r.name);
    memcpy(&ident, &r.ident, sizeof ident);
    region_id.gen64$q_quadword = r.region;
    poison_outputs();
    POISON(reserved_length);
    return (r.flags | (r.start ? 0 : SEC$M_EXPREG)) & ~r.without;
}

static inline int gdzro(Request r)
{
    u32 flags = prepare(r);
    return sys$crmpsc_gdzro_64(&name, &ident, r.prot, r.length, &region_id, r.offset, r.acmode,
                               flags, &return_va, &return_length, at(r.start), r.map_length,
                               &reserved_length);
}

static inline int gpfile(Request r)
{
    u32 flags = prepare(r);
    return sys$crmpsc_gpfile_64(&name, &ident, r.prot, r.length, &region_id, r.offset, r.acmode,
                                flags, &return_va, &return_length, at(r.start), r.map_length);
}

static inline int create_gdzro(Request r)
{
    prepare(r);
    return sys$create_gdzro(&name, &ident, r.prot, r.length, r.acmode, r.flags, &reserved_length);
}

static inline int create_gpfile(Request r)
{
    prepare(r);
    return sys$create_gpfile(&name, &ident, r.prot, r.length, r.acmode, r.flags);
}

static inline int mgblsc_64(Request r)
{
    r.flags |= SEC$M_WRT;
    u32 flags = prepare(r);
    return sys$mgblsc_64(&name, &ident, &region_id, r.offset, r.map_length, r.acmode, flags,
                         &return_va, &return_length, at(r.start));
}

static inline u32 prepare_32(Request r, u32 *inadr)
{
    inadr[0] = r.start ? r.start : r.region == VA$C_P1 ? P1_START : 0;
    inadr[1] = r.start ? r.start + (r.map_length ? r.map_length : r.length) - 1 : 0;
    return prepare(r);
}

static inline int crmpsc(Request r)
{
    r.flags |= SEC$M_GBL | SEC$M_PAGFIL;
    u32 inadr[2], flags = prepare_32(r, inadr);
    return sys$crmpsc(inadr, retadr, r.acmode, flags, &name, &ident, r.offset / 512, 0,
                      r.length / 512, 0, r.prot, 0);
}

static inline int mgblsc(Request r)
{
    r.flags |= SEC$M_WRT;
    u32 inadr[2], flags = prepare_32(r, inadr);
    return sys$mgblsc(inadr, retadr, r.acmode, flags, &name, &ident, r.offset / 512);
}

static inline int dgblsc(Request r)
{
    prepare(r);
    return sys$dgblsc(r.flags, &name, &ident);
}

static inline void unmap(u64 start, u64 length)
{
    OK(deltva_64(start < P1_START ? VA$C_P0 : start < P2_START ? VA$C_P1 : VA$C_P2, start, length));
}

/* The first byte of a section, by way of a passing mapping. */
#define PEEK(...) peek(mgblsc_64(REQUEST(.without = SEC$M_WRT, __VA_ARGS__)))
#define NO_SECTION(...) STATUS(MGBLSC_64(__VA_ARGS__), SS$_NOSUCHSEC)

static inline int peek(int status)
{
    if (status != SS$_NORMAL)
        return -status;
    int byte = BYTE_AT(VA);
    unmap(VA, return_length);
    return byte;
}

/* Give each page its number, from 1, in its first byte. */
static inline void number_pages(u64 start, u64 length)
{
    for (u64 page = 0; page < length / PAGE; page++)
        BYTE_AT(start + page * PAGE) = page + 1;
}

static inline void set_privileges(int enabled, u64 mask)
{
    OK(sys$setprv(enabled, &mask, 0, 0));
}

static inline u32 process_item(int code)
{
    u32 value;
    OK(lib$getjpi(&code, 0, 0, &value));
    return value;
}

static inline u32 system_item(int code)
{
    u32 value;
    OK(lib$getsyi(&code, &value));
    return value;
}

/* BOTH(body) checks a rule that $CRMPSC_GDZRO_64 and $CRMPSC_GPFILE_64 share, each in a child.
 * In the body, MAKE is the service and NEW its status for a section that it has created. */
static int (*maker)(Request);
static u32 NEW;

#define MAKE(...) maker(REQUEST(__VA_ARGS__))
#define BOTH(body)                                                                                 \
    (maker = gdzro, NEW = SS$_CREATED_SHPT, in_child(body), maker = gpfile, NEW = SS$_CREATED,     \
     in_child(body))

/* A refusal that maps nothing and leaves no section "S". */
#define REFUSED(call, status)                                                                      \
    (STATUS(call, status), NO_RESULT(), UNWRITTEN(reserved_length), NO_SECTION())

#endif
