/* The system services. They have prototypes if __NEW_STARLET is defined. */
#ifndef __STARLET_LOADED
#define __STARLET_LOADED 1

#include <pagelet/call.h>

__PAGELET_BEGIN_DECLARATIONS

/* generated: prototypes sys$ */
__PAGELET_DECLARE(sys$ascefc, SYS$ASCEFC, (
    unsigned int __efn,
    void *__PAGELET_64 __name,
    char __prot,
    char __perm));
#ifdef __PAGELET_MACROS
#define sys$ascefc(...) __PAGELET_CALL(pagelet$sys$ascefc, __VA_ARGS__)
#define SYS$ASCEFC(...) __PAGELET_CALL(pagelet$sys$ascefc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$dacefc, SYS$DACEFC, (
    unsigned int __efn));
#ifdef __PAGELET_MACROS
#define sys$dacefc(...) __PAGELET_CALL(pagelet$sys$dacefc, __VA_ARGS__)
#define SYS$DACEFC(...) __PAGELET_CALL(pagelet$sys$dacefc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$dlcefc, SYS$DLCEFC, (
    void *__PAGELET_64 __name));
#ifdef __PAGELET_MACROS
#define sys$dlcefc(...) __PAGELET_CALL(pagelet$sys$dlcefc, __VA_ARGS__)
#define SYS$DLCEFC(...) __PAGELET_CALL(pagelet$sys$dlcefc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$unwind, SYS$UNWIND, (
    void *__PAGELET_64 __depadr,
    void *__PAGELET_64 __newpc));
#ifdef __PAGELET_MACROS
#define sys$unwind(...) __PAGELET_CALL(pagelet$sys$unwind, __VA_ARGS__)
#define SYS$UNWIND(...) __PAGELET_CALL(pagelet$sys$unwind, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setexv, SYS$SETEXV, (
    unsigned int __vector,
    __pagelet_routine __addres,
    unsigned int __acmode,
    void *__PAGELET_64 __prvhnd));
#ifdef __PAGELET_MACROS
#define sys$setexv(...) __PAGELET_CALL(pagelet$sys$setexv, __VA_ARGS__)
#define SYS$SETEXV(...) __PAGELET_CALL(pagelet$sys$setexv, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setef, SYS$SETEF, (
    unsigned int __efn));
#ifdef __PAGELET_MACROS
#define sys$setef(...) __PAGELET_CALL(pagelet$sys$setef, __VA_ARGS__)
#define SYS$SETEF(...) __PAGELET_CALL(pagelet$sys$setef, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$clref, SYS$CLREF, (
    unsigned int __efn));
#ifdef __PAGELET_MACROS
#define sys$clref(...) __PAGELET_CALL(pagelet$sys$clref, __VA_ARGS__)
#define SYS$CLREF(...) __PAGELET_CALL(pagelet$sys$clref, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$readef, SYS$READEF, (
    unsigned int __efn,
    unsigned int *__PAGELET_64 __state));
#ifdef __PAGELET_MACROS
#define sys$readef(...) __PAGELET_CALL(pagelet$sys$readef, __VA_ARGS__)
#define SYS$READEF(...) __PAGELET_CALL(pagelet$sys$readef, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$waitfr, SYS$WAITFR, (
    unsigned int __efn));
#ifdef __PAGELET_MACROS
#define sys$waitfr(...) __PAGELET_CALL(pagelet$sys$waitfr, __VA_ARGS__)
#define SYS$WAITFR(...) __PAGELET_CALL(pagelet$sys$waitfr, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$wflor, SYS$WFLOR, (
    unsigned int __efn,
    unsigned int __mask));
#ifdef __PAGELET_MACROS
#define sys$wflor(...) __PAGELET_CALL(pagelet$sys$wflor, __VA_ARGS__)
#define SYS$WFLOR(...) __PAGELET_CALL(pagelet$sys$wflor, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$wfland, SYS$WFLAND, (
    unsigned int __efn,
    unsigned int __mask));
#ifdef __PAGELET_MACROS
#define sys$wfland(...) __PAGELET_CALL(pagelet$sys$wfland, __VA_ARGS__)
#define SYS$WFLAND(...) __PAGELET_CALL(pagelet$sys$wfland, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$synch, SYS$SYNCH, (
    unsigned int __efn,
    struct _iosb *__PAGELET_64 __iosb));
#ifdef __PAGELET_MACROS
#define sys$synch(...) __PAGELET_CALL(pagelet$sys$synch, __VA_ARGS__)
#define SYS$SYNCH(...) __PAGELET_CALL(pagelet$sys$synch, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$dclast, SYS$DCLAST, (
    __pagelet_routine __astadr,
    unsigned __int64 __astprm,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$dclast(...) __PAGELET_CALL(pagelet$sys$dclast, __VA_ARGS__)
#define SYS$DCLAST(...) __PAGELET_CALL(pagelet$sys$dclast, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setast, SYS$SETAST, (
    char __enbflg));
#ifdef __PAGELET_MACROS
#define sys$setast(...) __PAGELET_CALL(pagelet$sys$setast, __VA_ARGS__)
#define SYS$SETAST(...) __PAGELET_CALL(pagelet$sys$setast, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$clrast, SYS$CLRAST, (
    void));
#ifdef __PAGELET_MACROS
#define sys$clrast(...) __PAGELET_CALL(pagelet$sys$clrast, __VA_ARGS__)
#define SYS$CLRAST(...) __PAGELET_CALL(pagelet$sys$clrast, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crelnm, SYS$CRELNM, (
    unsigned int *__PAGELET_64 __attr,
    void *__PAGELET_64 __tabnam,
    void *__PAGELET_64 __lognam,
    unsigned char *__PAGELET_64 __acmode,
    void *__PAGELET_64 __itmlst));
#ifdef __PAGELET_MACROS
#define sys$crelnm(...) __PAGELET_CALL(pagelet$sys$crelnm, __VA_ARGS__)
#define SYS$CRELNM(...) __PAGELET_CALL(pagelet$sys$crelnm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$trnlnm, SYS$TRNLNM, (
    unsigned int *__PAGELET_64 __attr,
    void *__PAGELET_64 __tabnam,
    void *__PAGELET_64 __lognam,
    unsigned char *__PAGELET_64 __acmode,
    void *__PAGELET_64 __itmlst));
#ifdef __PAGELET_MACROS
#define sys$trnlnm(...) __PAGELET_CALL(pagelet$sys$trnlnm, __VA_ARGS__)
#define SYS$TRNLNM(...) __PAGELET_CALL(pagelet$sys$trnlnm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$dellnm, SYS$DELLNM, (
    void *__PAGELET_64 __tabnam,
    void *__PAGELET_64 __lognam,
    unsigned char *__PAGELET_64 __acmode));
#ifdef __PAGELET_MACROS
#define sys$dellnm(...) __PAGELET_CALL(pagelet$sys$dellnm, __VA_ARGS__)
#define SYS$DELLNM(...) __PAGELET_CALL(pagelet$sys$dellnm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$expreg, SYS$EXPREG, (
    int __pagcnt,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    char __region));
#ifdef __PAGELET_MACROS
#define sys$expreg(...) __PAGELET_CALL(pagelet$sys$expreg, __VA_ARGS__)
#define SYS$EXPREG(...) __PAGELET_CALL(pagelet$sys$expreg, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cntreg, SYS$CNTREG, (
    int __pagcnt,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    unsigned int __region));
#ifdef __PAGELET_MACROS
#define sys$cntreg(...) __PAGELET_CALL(pagelet$sys$cntreg, __VA_ARGS__)
#define SYS$CNTREG(...) __PAGELET_CALL(pagelet$sys$cntreg, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cretva, SYS$CRETVA, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$cretva(...) __PAGELET_CALL(pagelet$sys$cretva, __VA_ARGS__)
#define SYS$CRETVA(...) __PAGELET_CALL(pagelet$sys$cretva, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$deltva, SYS$DELTVA, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$deltva(...) __PAGELET_CALL(pagelet$sys$deltva, __VA_ARGS__)
#define SYS$DELTVA(...) __PAGELET_CALL(pagelet$sys$deltva, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$expreg_64, SYS$EXPREG_64, (
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$expreg_64(...) __PAGELET_CALL(pagelet$sys$expreg_64, __VA_ARGS__)
#define SYS$EXPREG_64(...) __PAGELET_CALL(pagelet$sys$expreg_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cretva_64, SYS$CRETVA_64, (
    struct _generic_64 *__PAGELET_64 __region_id_64,
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$cretva_64(...) __PAGELET_CALL(pagelet$sys$cretva_64, __VA_ARGS__)
#define SYS$CRETVA_64(...) __PAGELET_CALL(pagelet$sys$cretva_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$deltva_64, SYS$DELTVA_64, (
    struct _generic_64 *__PAGELET_64 __region_id_64,
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$deltva_64(...) __PAGELET_CALL(pagelet$sys$deltva_64, __VA_ARGS__)
#define SYS$DELTVA_64(...) __PAGELET_CALL(pagelet$sys$deltva_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create_bufobj, SYS$CREATE_BUFOBJ, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    unsigned int __flags,
    struct _generic_64 *__PAGELET_64 __buffer_handle));
#ifdef __PAGELET_MACROS
#define sys$create_bufobj(...) __PAGELET_CALL(pagelet$sys$create_bufobj, __VA_ARGS__)
#define SYS$CREATE_BUFOBJ(...) __PAGELET_CALL(pagelet$sys$create_bufobj, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create_bufobj_64, SYS$CREATE_BUFOBJ_64, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    struct _generic_64 *__PAGELET_64 __buffer_handle_64));
#ifdef __PAGELET_MACROS
#define sys$create_bufobj_64(...) __PAGELET_CALL(pagelet$sys$create_bufobj_64, __VA_ARGS__)
#define SYS$CREATE_BUFOBJ_64(...) __PAGELET_CALL(pagelet$sys$create_bufobj_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$delete_bufobj, SYS$DELETE_BUFOBJ, (
    struct _generic_64 *__PAGELET_64 __buffer_handle));
#ifdef __PAGELET_MACROS
#define sys$delete_bufobj(...) __PAGELET_CALL(pagelet$sys$delete_bufobj, __VA_ARGS__)
#define SYS$DELETE_BUFOBJ(...) __PAGELET_CALL(pagelet$sys$delete_bufobj, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setprt, SYS$SETPRT, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    unsigned int __prot,
    unsigned char *__PAGELET_64 __prvprt));
#ifdef __PAGELET_MACROS
#define sys$setprt(...) __PAGELET_CALL(pagelet$sys$setprt, __VA_ARGS__)
#define SYS$SETPRT(...) __PAGELET_CALL(pagelet$sys$setprt, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setprt_64, SYS$SETPRT_64, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __prot,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    unsigned int *__PAGELET_64 __return_prot_64));
#ifdef __PAGELET_MACROS
#define sys$setprt_64(...) __PAGELET_CALL(pagelet$sys$setprt_64, __VA_ARGS__)
#define SYS$SETPRT_64(...) __PAGELET_CALL(pagelet$sys$setprt_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cmkrnl, SYS$CMKRNL, (
    __pagelet_routine __routin,
    void *__PAGELET_64 __arglst));
#ifdef __PAGELET_MACROS
#define sys$cmkrnl(...) __PAGELET_CALL(pagelet$sys$cmkrnl, __VA_ARGS__)
#define SYS$CMKRNL(...) __PAGELET_CALL(pagelet$sys$cmkrnl, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cmexec, SYS$CMEXEC, (
    __pagelet_routine __routin,
    void *__PAGELET_64 __arglst));
#ifdef __PAGELET_MACROS
#define sys$cmexec(...) __PAGELET_CALL(pagelet$sys$cmexec, __VA_ARGS__)
#define SYS$CMEXEC(...) __PAGELET_CALL(pagelet$sys$cmexec, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cmkrnl_64, SYS$CMKRNL_64, (
    __pagelet_routine __routin_64,
    void *__PAGELET_64 __arglst_64));
#ifdef __PAGELET_MACROS
#define sys$cmkrnl_64(...) __PAGELET_CALL(pagelet$sys$cmkrnl_64, __VA_ARGS__)
#define SYS$CMKRNL_64(...) __PAGELET_CALL(pagelet$sys$cmkrnl_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cmexec_64, SYS$CMEXEC_64, (
    __pagelet_routine __routin_64,
    void *__PAGELET_64 __arglst_64));
#ifdef __PAGELET_MACROS
#define sys$cmexec_64(...) __PAGELET_CALL(pagelet$sys$cmexec_64, __VA_ARGS__)
#define SYS$CMEXEC_64(...) __PAGELET_CALL(pagelet$sys$cmexec_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$adjstk, SYS$ADJSTK, (
    unsigned int __acmode,
    short __adjust,
    void *__PAGELET_64 __newadr));
#ifdef __PAGELET_MACROS
#define sys$adjstk(...) __PAGELET_CALL(pagelet$sys$adjstk, __VA_ARGS__)
#define SYS$ADJSTK(...) __PAGELET_CALL(pagelet$sys$adjstk, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setstk, SYS$SETSTK, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$setstk(...) __PAGELET_CALL(pagelet$sys$setstk, __VA_ARGS__)
#define SYS$SETSTK(...) __PAGELET_CALL(pagelet$sys$setstk, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create_region_64, SYS$CREATE_REGION_64, (
    unsigned __int64 __length_64,
    unsigned int __region_prot,
    unsigned int __flags,
    struct _generic_64 *__PAGELET_64 __return_region_id_64,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$create_region_64(...) __PAGELET_CALL(pagelet$sys$create_region_64, __VA_ARGS__)
#define SYS$CREATE_REGION_64(...) __PAGELET_CALL(pagelet$sys$create_region_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$delete_region_64, SYS$DELETE_REGION_64, (
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned int __acmode,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$delete_region_64(...) __PAGELET_CALL(pagelet$sys$delete_region_64, __VA_ARGS__)
#define SYS$DELETE_REGION_64(...) __PAGELET_CALL(pagelet$sys$delete_region_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$get_region_info, SYS$GET_REGION_INFO, (
    unsigned int __function_code,
    struct _generic_64 *__PAGELET_64 __region_id_64,
    void *__PAGELET_64 __start_va_64,
    void *__PAGELET_64 __reserved,
    unsigned int __buffer_length,
    void *__PAGELET_64 __buffer_address_64,
    unsigned int *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$get_region_info(...) __PAGELET_CALL(pagelet$sys$get_region_info, __VA_ARGS__)
#define SYS$GET_REGION_INFO(...) __PAGELET_CALL(pagelet$sys$get_region_info, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$lkwset, SYS$LKWSET, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$lkwset(...) __PAGELET_CALL(pagelet$sys$lkwset, __VA_ARGS__)
#define SYS$LKWSET(...) __PAGELET_CALL(pagelet$sys$lkwset, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$lkwset_64, SYS$LKWSET_64, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$lkwset_64(...) __PAGELET_CALL(pagelet$sys$lkwset_64, __VA_ARGS__)
#define SYS$LKWSET_64(...) __PAGELET_CALL(pagelet$sys$lkwset_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$ulwset, SYS$ULWSET, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$ulwset(...) __PAGELET_CALL(pagelet$sys$ulwset, __VA_ARGS__)
#define SYS$ULWSET(...) __PAGELET_CALL(pagelet$sys$ulwset, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$ulwset_64, SYS$ULWSET_64, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$ulwset_64(...) __PAGELET_CALL(pagelet$sys$ulwset_64, __VA_ARGS__)
#define SYS$ULWSET_64(...) __PAGELET_CALL(pagelet$sys$ulwset_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$lckpag, SYS$LCKPAG, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$lckpag(...) __PAGELET_CALL(pagelet$sys$lckpag, __VA_ARGS__)
#define SYS$LCKPAG(...) __PAGELET_CALL(pagelet$sys$lckpag, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$lckpag_64, SYS$LCKPAG_64, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$lckpag_64(...) __PAGELET_CALL(pagelet$sys$lckpag_64, __VA_ARGS__)
#define SYS$LCKPAG_64(...) __PAGELET_CALL(pagelet$sys$lckpag_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$ulkpag, SYS$ULKPAG, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$ulkpag(...) __PAGELET_CALL(pagelet$sys$ulkpag, __VA_ARGS__)
#define SYS$ULKPAG(...) __PAGELET_CALL(pagelet$sys$ulkpag, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$ulkpag_64, SYS$ULKPAG_64, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64));
#ifdef __PAGELET_MACROS
#define sys$ulkpag_64(...) __PAGELET_CALL(pagelet$sys$ulkpag_64, __VA_ARGS__)
#define SYS$ULKPAG_64(...) __PAGELET_CALL(pagelet$sys$ulkpag_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$purgws, SYS$PURGWS, (
    struct _va_range *__PAGELET_64 __inadr));
#ifdef __PAGELET_MACROS
#define sys$purgws(...) __PAGELET_CALL(pagelet$sys$purgws, __VA_ARGS__)
#define SYS$PURGWS(...) __PAGELET_CALL(pagelet$sys$purgws, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$purge_ws, SYS$PURGE_WS, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64));
#ifdef __PAGELET_MACROS
#define sys$purge_ws(...) __PAGELET_CALL(pagelet$sys$purge_ws, __VA_ARGS__)
#define SYS$PURGE_WS(...) __PAGELET_CALL(pagelet$sys$purge_ws, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$adjwsl, SYS$ADJWSL, (
    int __pagcnt,
    unsigned int *__PAGELET_64 __wsetlm));
#ifdef __PAGELET_MACROS
#define sys$adjwsl(...) __PAGELET_CALL(pagelet$sys$adjwsl, __VA_ARGS__)
#define SYS$ADJWSL(...) __PAGELET_CALL(pagelet$sys$adjwsl, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setswm, SYS$SETSWM, (
    char __swpflg));
#ifdef __PAGELET_MACROS
#define sys$setswm(...) __PAGELET_CALL(pagelet$sys$setswm, __VA_ARGS__)
#define SYS$SETSWM(...) __PAGELET_CALL(pagelet$sys$setswm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$delprc, SYS$DELPRC, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    ...));
#ifdef __PAGELET_MACROS
#define sys$delprc(...) __PAGELET_CALL(pagelet$sys$delprc, __VA_ARGS__)
#define SYS$DELPRC(...) __PAGELET_CALL(pagelet$sys$delprc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$forcex, SYS$FORCEX, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    unsigned int __code));
#ifdef __PAGELET_MACROS
#define sys$forcex(...) __PAGELET_CALL(pagelet$sys$forcex, __VA_ARGS__)
#define SYS$FORCEX(...) __PAGELET_CALL(pagelet$sys$forcex, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$sigprc, SYS$SIGPRC, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    unsigned int __code));
#ifdef __PAGELET_MACROS
#define sys$sigprc(...) __PAGELET_CALL(pagelet$sys$sigprc, __VA_ARGS__)
#define SYS$SIGPRC(...) __PAGELET_CALL(pagelet$sys$sigprc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$suspnd, SYS$SUSPND, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    unsigned int __flags));
#ifdef __PAGELET_MACROS
#define sys$suspnd(...) __PAGELET_CALL(pagelet$sys$suspnd, __VA_ARGS__)
#define SYS$SUSPND(...) __PAGELET_CALL(pagelet$sys$suspnd, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$resume, SYS$RESUME, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam));
#ifdef __PAGELET_MACROS
#define sys$resume(...) __PAGELET_CALL(pagelet$sys$resume, __VA_ARGS__)
#define SYS$RESUME(...) __PAGELET_CALL(pagelet$sys$resume, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$creprc, SYS$CREPRC, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __image,
    void *__PAGELET_64 __input,
    void *__PAGELET_64 __output,
    void *__PAGELET_64 __error,
    void *__PAGELET_64 __prvadr,
    void *__PAGELET_64 __quota,
    void *__PAGELET_64 __prcnam,
    unsigned int __baspri,
    unsigned int __uic,
    unsigned short __mbxunt,
    unsigned int __stsflg,
    ...));
#ifdef __PAGELET_MACROS
#define sys$creprc(...) __PAGELET_CALL(pagelet$sys$creprc, __VA_ARGS__)
#define SYS$CREPRC(...) __PAGELET_CALL(pagelet$sys$creprc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$exit, SYS$EXIT, (
    unsigned int __code));
#ifdef __PAGELET_MACROS
#define sys$exit(...) __PAGELET_CALL(pagelet$sys$exit, __VA_ARGS__)
#define SYS$EXIT(...) __PAGELET_CALL(pagelet$sys$exit, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$dclexh, SYS$DCLEXH, (
    void *__PAGELET_64 __desblk));
#ifdef __PAGELET_MACROS
#define sys$dclexh(...) __PAGELET_CALL(pagelet$sys$dclexh, __VA_ARGS__)
#define SYS$DCLEXH(...) __PAGELET_CALL(pagelet$sys$dclexh, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$canexh, SYS$CANEXH, (
    void *__PAGELET_64 __desblk));
#ifdef __PAGELET_MACROS
#define sys$canexh(...) __PAGELET_CALL(pagelet$sys$canexh, __VA_ARGS__)
#define SYS$CANEXH(...) __PAGELET_CALL(pagelet$sys$canexh, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$getjpi, SYS$GETJPI, (
    unsigned int __efn,
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    void *__PAGELET_64 __itmlst,
    void *__PAGELET_64 __iosb,
    __pagelet_routine __astadr,
    unsigned __int64 __astprm));
#ifdef __PAGELET_MACROS
#define sys$getjpi(...) __PAGELET_CALL(pagelet$sys$getjpi, __VA_ARGS__)
#define SYS$GETJPI(...) __PAGELET_CALL(pagelet$sys$getjpi, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$getjpiw, SYS$GETJPIW, (
    unsigned int __efn,
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    void *__PAGELET_64 __itmlst,
    void *__PAGELET_64 __iosb,
    __pagelet_routine __astadr,
    unsigned __int64 __astprm));
#ifdef __PAGELET_MACROS
#define sys$getjpiw(...) __PAGELET_CALL(pagelet$sys$getjpiw, __VA_ARGS__)
#define SYS$GETJPIW(...) __PAGELET_CALL(pagelet$sys$getjpiw, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$getsyi, SYS$GETSYI, (
    unsigned int __efn,
    unsigned int *__PAGELET_64 __csidadr,
    void *__PAGELET_64 __nodename,
    void *__PAGELET_64 __itmlst,
    void *__PAGELET_64 __iosb,
    __pagelet_routine __astadr,
    unsigned __int64 __astprm));
#ifdef __PAGELET_MACROS
#define sys$getsyi(...) __PAGELET_CALL(pagelet$sys$getsyi, __VA_ARGS__)
#define SYS$GETSYI(...) __PAGELET_CALL(pagelet$sys$getsyi, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$getsyiw, SYS$GETSYIW, (
    unsigned int __efn,
    unsigned int *__PAGELET_64 __csidadr,
    void *__PAGELET_64 __nodename,
    void *__PAGELET_64 __itmlst,
    void *__PAGELET_64 __iosb,
    __pagelet_routine __astadr,
    unsigned __int64 __astprm));
#ifdef __PAGELET_MACROS
#define sys$getsyiw(...) __PAGELET_CALL(pagelet$sys$getsyiw, __VA_ARGS__)
#define SYS$GETSYIW(...) __PAGELET_CALL(pagelet$sys$getsyiw, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$process_scan, SYS$PROCESS_SCAN, (
    unsigned int *__PAGELET_64 __pidctx,
    void *__PAGELET_64 __itmlst));
#ifdef __PAGELET_MACROS
#define sys$process_scan(...) __PAGELET_CALL(pagelet$sys$process_scan, __VA_ARGS__)
#define SYS$PROCESS_SCAN(...) __PAGELET_CALL(pagelet$sys$process_scan, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setprv, SYS$SETPRV, (
    char __enbflg,
    void *__PAGELET_64 __prvadr,
    char __prmflg,
    void *__PAGELET_64 __prvprv));
#ifdef __PAGELET_MACROS
#define sys$setprv(...) __PAGELET_CALL(pagelet$sys$setprv, __VA_ARGS__)
#define SYS$SETPRV(...) __PAGELET_CALL(pagelet$sys$setprv, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$hiber, SYS$HIBER, (
    void));
#ifdef __PAGELET_MACROS
#define sys$hiber(...) __PAGELET_CALL(pagelet$sys$hiber, __VA_ARGS__)
#define SYS$HIBER(...) __PAGELET_CALL(pagelet$sys$hiber, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$wake, SYS$WAKE, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam));
#ifdef __PAGELET_MACROS
#define sys$wake(...) __PAGELET_CALL(pagelet$sys$wake, __VA_ARGS__)
#define SYS$WAKE(...) __PAGELET_CALL(pagelet$sys$wake, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$resched, SYS$RESCHED, (
    void));
#ifdef __PAGELET_MACROS
#define sys$resched(...) __PAGELET_CALL(pagelet$sys$resched, __VA_ARGS__)
#define SYS$RESCHED(...) __PAGELET_CALL(pagelet$sys$resched, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setprn, SYS$SETPRN, (
    void *__PAGELET_64 __prcnam));
#ifdef __PAGELET_MACROS
#define sys$setprn(...) __PAGELET_CALL(pagelet$sys$setprn, __VA_ARGS__)
#define SYS$SETPRN(...) __PAGELET_CALL(pagelet$sys$setprn, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setpri, SYS$SETPRI, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    unsigned int __pri,
    unsigned int *__PAGELET_64 __prvpri,
    ...));
#ifdef __PAGELET_MACROS
#define sys$setpri(...) __PAGELET_CALL(pagelet$sys$setpri, __VA_ARGS__)
#define SYS$SETPRI(...) __PAGELET_CALL(pagelet$sys$setpri, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setrwm, SYS$SETRWM, (
    char __watflg));
#ifdef __PAGELET_MACROS
#define sys$setrwm(...) __PAGELET_CALL(pagelet$sys$setrwm, __VA_ARGS__)
#define SYS$SETRWM(...) __PAGELET_CALL(pagelet$sys$setrwm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$open, SYS$OPEN, (
    void *__PAGELET_64 __fab,
    ...));
#ifdef __PAGELET_MACROS
#define sys$open(...) __PAGELET_CALL(pagelet$sys$open, __VA_ARGS__)
#define SYS$OPEN(...) __PAGELET_CALL(pagelet$sys$open, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create, SYS$CREATE, (
    void *__PAGELET_64 __fab,
    ...));
#ifdef __PAGELET_MACROS
#define sys$create(...) __PAGELET_CALL(pagelet$sys$create, __VA_ARGS__)
#define SYS$CREATE(...) __PAGELET_CALL(pagelet$sys$create, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$close, SYS$CLOSE, (
    void *__PAGELET_64 __fab,
    ...));
#ifdef __PAGELET_MACROS
#define sys$close(...) __PAGELET_CALL(pagelet$sys$close, __VA_ARGS__)
#define SYS$CLOSE(...) __PAGELET_CALL(pagelet$sys$close, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$erase, SYS$ERASE, (
    void *__PAGELET_64 __fab,
    ...));
#ifdef __PAGELET_MACROS
#define sys$erase(...) __PAGELET_CALL(pagelet$sys$erase, __VA_ARGS__)
#define SYS$ERASE(...) __PAGELET_CALL(pagelet$sys$erase, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$parse, SYS$PARSE, (
    void *__PAGELET_64 __fab,
    ...));
#ifdef __PAGELET_MACROS
#define sys$parse(...) __PAGELET_CALL(pagelet$sys$parse, __VA_ARGS__)
#define SYS$PARSE(...) __PAGELET_CALL(pagelet$sys$parse, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$dassgn, SYS$DASSGN, (
    unsigned short __chan));
#ifdef __PAGELET_MACROS
#define sys$dassgn(...) __PAGELET_CALL(pagelet$sys$dassgn, __VA_ARGS__)
#define SYS$DASSGN(...) __PAGELET_CALL(pagelet$sys$dassgn, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$fao, SYS$FAO, (
    void *__PAGELET_64 __ctrstr,
    unsigned short *__PAGELET_64 __outlen,
    void *__PAGELET_64 __outbuf,
    ...));
#ifdef __PAGELET_MACROS
#define sys$fao(...) __PAGELET_CALL(pagelet$sys$fao, __VA_ARGS__)
#define SYS$FAO(...) __PAGELET_CALL(pagelet$sys$fao, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$faol, SYS$FAOL, (
    void *__PAGELET_64 __ctrstr,
    unsigned short *__PAGELET_64 __outlen,
    void *__PAGELET_64 __outbuf,
    void *__PAGELET_64 __prmlst));
#ifdef __PAGELET_MACROS
#define sys$faol(...) __PAGELET_CALL(pagelet$sys$faol, __VA_ARGS__)
#define SYS$FAOL(...) __PAGELET_CALL(pagelet$sys$faol, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$faol_64, SYS$FAOL_64, (
    void *__PAGELET_64 __ctrstr,
    unsigned short *__PAGELET_64 __outlen,
    void *__PAGELET_64 __outbuf,
    void *__PAGELET_64 __quad_prmlst_64));
#ifdef __PAGELET_MACROS
#define sys$faol_64(...) __PAGELET_CALL(pagelet$sys$faol_64, __VA_ARGS__)
#define SYS$FAOL_64(...) __PAGELET_CALL(pagelet$sys$faol_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$getmsg, SYS$GETMSG, (
    unsigned int __msgid,
    unsigned short *__PAGELET_64 __msglen,
    void *__PAGELET_64 __bufadr,
    unsigned int __flags,
    unsigned char *__PAGELET_64 __outadr));
#ifdef __PAGELET_MACROS
#define sys$getmsg(...) __PAGELET_CALL(pagelet$sys$getmsg, __VA_ARGS__)
#define SYS$GETMSG(...) __PAGELET_CALL(pagelet$sys$getmsg, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$putmsg, SYS$PUTMSG, (
    void *__PAGELET_64 __msgvec,
    __pagelet_routine __actrtn,
    void *__PAGELET_64 __facnam,
    unsigned __int64 __actprm));
#ifdef __PAGELET_MACROS
#define sys$putmsg(...) __PAGELET_CALL(pagelet$sys$putmsg, __VA_ARGS__)
#define SYS$PUTMSG(...) __PAGELET_CALL(pagelet$sys$putmsg, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crmpsc, SYS$CRMPSC, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 __gsdnam,
    struct _secid *__PAGELET_64 __ident,
    unsigned int __relpag,
    unsigned short __chan,
    int __pagcnt,
    unsigned int __vbn,
    unsigned int __prot,
    unsigned int __pfc));
#ifdef __PAGELET_MACROS
#define sys$crmpsc(...) __PAGELET_CALL(pagelet$sys$crmpsc, __VA_ARGS__)
#define SYS$CRMPSC(...) __PAGELET_CALL(pagelet$sys$crmpsc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$mgblsc, SYS$MGBLSC, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 __gsdnam,
    struct _secid *__PAGELET_64 __ident,
    unsigned int __relpag));
#ifdef __PAGELET_MACROS
#define sys$mgblsc(...) __PAGELET_CALL(pagelet$sys$mgblsc, __VA_ARGS__)
#define SYS$MGBLSC(...) __PAGELET_CALL(pagelet$sys$mgblsc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crmpsc_file_64, SYS$CRMPSC_FILE_64, (
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned __int64 __file_offset_64,
    unsigned __int64 __length_64,
    unsigned short __chan,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$crmpsc_file_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_file_64, __VA_ARGS__)
#define SYS$CRMPSC_FILE_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_file_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crmpsc_gfile_64, SYS$CRMPSC_GFILE_64, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned __int64 __file_offset_64,
    unsigned __int64 __length_64,
    unsigned short __chan,
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned __int64 __section_offset_64,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$crmpsc_gfile_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gfile_64, __VA_ARGS__)
#define SYS$CRMPSC_GFILE_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gfile_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create_gfile, SYS$CREATE_GFILE, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned __int64 __file_offset_64,
    unsigned __int64 __length_64,
    unsigned short __chan,
    unsigned int __acmode,
    unsigned int __flags,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$create_gfile(...) __PAGELET_CALL(pagelet$sys$create_gfile, __VA_ARGS__)
#define SYS$CREATE_GFILE(...) __PAGELET_CALL(pagelet$sys$create_gfile, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crmpsc_gpfile_64, SYS$CRMPSC_GPFILE_64, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned int __prot,
    unsigned __int64 __length_64,
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned __int64 __section_offset_64,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$crmpsc_gpfile_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gpfile_64, __VA_ARGS__)
#define SYS$CRMPSC_GPFILE_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gpfile_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create_gpfile, SYS$CREATE_GPFILE, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned int __prot,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __flags));
#ifdef __PAGELET_MACROS
#define sys$create_gpfile(...) __PAGELET_CALL(pagelet$sys$create_gpfile, __VA_ARGS__)
#define SYS$CREATE_GPFILE(...) __PAGELET_CALL(pagelet$sys$create_gpfile, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$mgblsc_64, SYS$MGBLSC_64, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned __int64 __section_offset_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$mgblsc_64(...) __PAGELET_CALL(pagelet$sys$mgblsc_64, __VA_ARGS__)
#define SYS$MGBLSC_64(...) __PAGELET_CALL(pagelet$sys$mgblsc_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$dgblsc, SYS$DGBLSC, (
    unsigned int __flags,
    void *__PAGELET_64 __gsdnam,
    struct _secid *__PAGELET_64 __ident));
#ifdef __PAGELET_MACROS
#define sys$dgblsc(...) __PAGELET_CALL(pagelet$sys$dgblsc, __VA_ARGS__)
#define SYS$DGBLSC(...) __PAGELET_CALL(pagelet$sys$dgblsc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crmpsc_pfn_64, SYS$CRMPSC_PFN_64, (
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned int __start_pfn,
    unsigned int __page_count,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$crmpsc_pfn_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_pfn_64, __VA_ARGS__)
#define SYS$CRMPSC_PFN_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_pfn_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create_gpfn, SYS$CREATE_GPFN, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned int __prot,
    unsigned int __start_pfn,
    unsigned int __page_count,
    unsigned int __acmode,
    unsigned int __flags));
#ifdef __PAGELET_MACROS
#define sys$create_gpfn(...) __PAGELET_CALL(pagelet$sys$create_gpfn, __VA_ARGS__)
#define SYS$CREATE_GPFN(...) __PAGELET_CALL(pagelet$sys$create_gpfn, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crmpsc_gpfn_64, SYS$CRMPSC_GPFN_64, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned int __prot,
    unsigned int __start_pfn,
    unsigned int __page_count,
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned int __relative_page,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$crmpsc_gpfn_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gpfn_64, __VA_ARGS__)
#define SYS$CRMPSC_GPFN_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gpfn_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$mgblsc_gpfn_64, SYS$MGBLSC_GPFN_64, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned int __relative_page,
    unsigned int __page_count,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$mgblsc_gpfn_64(...) __PAGELET_CALL(pagelet$sys$mgblsc_gpfn_64, __VA_ARGS__)
#define SYS$MGBLSC_GPFN_64(...) __PAGELET_CALL(pagelet$sys$mgblsc_gpfn_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$crmpsc_gdzro_64, SYS$CRMPSC_GDZRO_64, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned int __prot,
    unsigned __int64 __length_64,
    struct _generic_64 *__PAGELET_64 __region_id_64,
    unsigned __int64 __section_offset_64,
    unsigned int __acmode,
    unsigned int __flags,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$crmpsc_gdzro_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gdzro_64, __VA_ARGS__)
#define SYS$CRMPSC_GDZRO_64(...) __PAGELET_CALL(pagelet$sys$crmpsc_gdzro_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$create_gdzro, SYS$CREATE_GDZRO, (
    void *__PAGELET_64 __gs_name_64,
    struct _secid *__PAGELET_64 __ident_64,
    unsigned int __prot,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __flags,
    ...));
#ifdef __PAGELET_MACROS
#define sys$create_gdzro(...) __PAGELET_CALL(pagelet$sys$create_gdzro, __VA_ARGS__)
#define SYS$CREATE_GDZRO(...) __PAGELET_CALL(pagelet$sys$create_gdzro, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$updsec, SYS$UPDSEC, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    char __updflg,
    unsigned int __efn,
    void *__PAGELET_64 __iosb,
    __pagelet_routine __astadr,
    unsigned __int64 __astprm));
#ifdef __PAGELET_MACROS
#define sys$updsec(...) __PAGELET_CALL(pagelet$sys$updsec, __VA_ARGS__)
#define SYS$UPDSEC(...) __PAGELET_CALL(pagelet$sys$updsec, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$updsecw, SYS$UPDSECW, (
    struct _va_range *__PAGELET_64 __inadr,
    struct _va_range *__PAGELET_64 __retadr,
    unsigned int __acmode,
    char __updflg,
    unsigned int __efn,
    void *__PAGELET_64 __iosb,
    __pagelet_routine __astadr,
    unsigned __int64 __astprm));
#ifdef __PAGELET_MACROS
#define sys$updsecw(...) __PAGELET_CALL(pagelet$sys$updsecw, __VA_ARGS__)
#define SYS$UPDSECW(...) __PAGELET_CALL(pagelet$sys$updsecw, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$updsec_64, SYS$UPDSEC_64, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __updflg,
    unsigned int __efn,
    void *__PAGELET_64 __iosa_64,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$updsec_64(...) __PAGELET_CALL(pagelet$sys$updsec_64, __VA_ARGS__)
#define SYS$UPDSEC_64(...) __PAGELET_CALL(pagelet$sys$updsec_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$updsec_64w, SYS$UPDSEC_64W, (
    void *__PAGELET_64 __start_va_64,
    unsigned __int64 __length_64,
    unsigned int __acmode,
    unsigned int __updflg,
    unsigned int __efn,
    void *__PAGELET_64 __iosa_64,
    void *__PAGELET_64 *__PAGELET_64 __return_va_64,
    unsigned __int64 *__PAGELET_64 __return_length_64,
    ...));
#ifdef __PAGELET_MACROS
#define sys$updsec_64w(...) __PAGELET_CALL(pagelet$sys$updsec_64w, __VA_ARGS__)
#define SYS$UPDSEC_64W(...) __PAGELET_CALL(pagelet$sys$updsec_64w, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$gettim, SYS$GETTIM, (
    void *__PAGELET_64 __timadr,
    ...));
#ifdef __PAGELET_MACROS
#define sys$gettim(...) __PAGELET_CALL(pagelet$sys$gettim, __VA_ARGS__)
#define SYS$GETTIM(...) __PAGELET_CALL(pagelet$sys$gettim, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$gettim_prec, SYS$GETTIM_PREC, (
    void *__PAGELET_64 __timadr));
#ifdef __PAGELET_MACROS
#define sys$gettim_prec(...) __PAGELET_CALL(pagelet$sys$gettim_prec, __VA_ARGS__)
#define SYS$GETTIM_PREC(...) __PAGELET_CALL(pagelet$sys$gettim_prec, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$bintim, SYS$BINTIM, (
    void *__PAGELET_64 __timbuf,
    void *__PAGELET_64 __timadr));
#ifdef __PAGELET_MACROS
#define sys$bintim(...) __PAGELET_CALL(pagelet$sys$bintim, __VA_ARGS__)
#define SYS$BINTIM(...) __PAGELET_CALL(pagelet$sys$bintim, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$asctim, SYS$ASCTIM, (
    unsigned short *__PAGELET_64 __timlen,
    void *__PAGELET_64 __timbuf,
    void *__PAGELET_64 __timadr,
    char __cvtflg));
#ifdef __PAGELET_MACROS
#define sys$asctim(...) __PAGELET_CALL(pagelet$sys$asctim, __VA_ARGS__)
#define SYS$ASCTIM(...) __PAGELET_CALL(pagelet$sys$asctim, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$numtim, SYS$NUMTIM, (
    void *__PAGELET_64 __timbuf,
    void *__PAGELET_64 __timadr));
#ifdef __PAGELET_MACROS
#define sys$numtim(...) __PAGELET_CALL(pagelet$sys$numtim, __VA_ARGS__)
#define SYS$NUMTIM(...) __PAGELET_CALL(pagelet$sys$numtim, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$setimr, SYS$SETIMR, (
    unsigned int __efn,
    void *__PAGELET_64 __daytim,
    __pagelet_routine __astadr,
    unsigned __int64 __reqidt,
    unsigned int __flags));
#ifdef __PAGELET_MACROS
#define sys$setimr(...) __PAGELET_CALL(pagelet$sys$setimr, __VA_ARGS__)
#define SYS$SETIMR(...) __PAGELET_CALL(pagelet$sys$setimr, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$cantim, SYS$CANTIM, (
    unsigned __int64 __reqidt,
    unsigned int __acmode));
#ifdef __PAGELET_MACROS
#define sys$cantim(...) __PAGELET_CALL(pagelet$sys$cantim, __VA_ARGS__)
#define SYS$CANTIM(...) __PAGELET_CALL(pagelet$sys$cantim, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$getutc, SYS$GETUTC, (
    void *__PAGELET_64 __utcadr));
#ifdef __PAGELET_MACROS
#define sys$getutc(...) __PAGELET_CALL(pagelet$sys$getutc, __VA_ARGS__)
#define SYS$GETUTC(...) __PAGELET_CALL(pagelet$sys$getutc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$binutc, SYS$BINUTC, (
    void *__PAGELET_64 __timbuf,
    void *__PAGELET_64 __utcadr));
#ifdef __PAGELET_MACROS
#define sys$binutc(...) __PAGELET_CALL(pagelet$sys$binutc, __VA_ARGS__)
#define SYS$BINUTC(...) __PAGELET_CALL(pagelet$sys$binutc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$ascutc, SYS$ASCUTC, (
    unsigned short *__PAGELET_64 __timlen,
    void *__PAGELET_64 __timbuf,
    void *__PAGELET_64 __utcadr,
    char __cvtflg));
#ifdef __PAGELET_MACROS
#define sys$ascutc(...) __PAGELET_CALL(pagelet$sys$ascutc, __VA_ARGS__)
#define SYS$ASCUTC(...) __PAGELET_CALL(pagelet$sys$ascutc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$numutc, SYS$NUMUTC, (
    void *__PAGELET_64 __timbuf,
    void *__PAGELET_64 __utcadr));
#ifdef __PAGELET_MACROS
#define sys$numutc(...) __PAGELET_CALL(pagelet$sys$numutc, __VA_ARGS__)
#define SYS$NUMUTC(...) __PAGELET_CALL(pagelet$sys$numutc, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$timcon, SYS$TIMCON, (
    void *__PAGELET_64 __smnadr,
    void *__PAGELET_64 __utcadr,
    unsigned int __cvtflg));
#ifdef __PAGELET_MACROS
#define sys$timcon(...) __PAGELET_CALL(pagelet$sys$timcon, __VA_ARGS__)
#define SYS$TIMCON(...) __PAGELET_CALL(pagelet$sys$timcon, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$schdwk, SYS$SCHDWK, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam,
    void *__PAGELET_64 __daytim,
    void *__PAGELET_64 __reptim));
#ifdef __PAGELET_MACROS
#define sys$schdwk(...) __PAGELET_CALL(pagelet$sys$schdwk, __VA_ARGS__)
#define SYS$SCHDWK(...) __PAGELET_CALL(pagelet$sys$schdwk, __VA_ARGS__)
#endif

__PAGELET_DECLARE(sys$canwak, SYS$CANWAK, (
    unsigned int *__PAGELET_64 __pidadr,
    void *__PAGELET_64 __prcnam));
#ifdef __PAGELET_MACROS
#define sys$canwak(...) __PAGELET_CALL(pagelet$sys$canwak, __VA_ARGS__)
#define SYS$CANWAK(...) __PAGELET_CALL(pagelet$sys$canwak, __VA_ARGS__)
#endif
/* end generated */

__PAGELET_END_DECLARATIONS

#endif
