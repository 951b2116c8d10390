/* The run-time library routines. They have prototypes if __NEW_STARLET is defined. */
#ifndef __LIB_ROUTINES_LOADED
#define __LIB_ROUTINES_LOADED 1

#include <pagelet/call.h>

__PAGELET_BEGIN_DECLARATIONS

/* generated: prototypes lib$ vaxc$ */
__PAGELET_DECLARE(lib$signal, LIB$SIGNAL, (
    unsigned int __condition,
    ...));
#ifdef __PAGELET_MACROS
#define lib$signal(...) __PAGELET_CALL(pagelet$lib$signal, __VA_ARGS__)
#define LIB$SIGNAL(...) __PAGELET_CALL(pagelet$lib$signal, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$stop, LIB$STOP, (
    unsigned int __condition,
    ...));
#ifdef __PAGELET_MACROS
#define lib$stop(...) __PAGELET_CALL(pagelet$lib$stop, __VA_ARGS__)
#define LIB$STOP(...) __PAGELET_CALL(pagelet$lib$stop, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$establish, LIB$ESTABLISH, (
    __pagelet_routine __new_handler));
#ifdef __PAGELET_MACROS
#define lib$establish(...) __PAGELET_CALL(pagelet$lib$establish, __VA_ARGS__)
#define LIB$ESTABLISH(...) __PAGELET_CALL(pagelet$lib$establish, __VA_ARGS__)
#endif

__PAGELET_DECLARE(vaxc$establish, VAXC$ESTABLISH, (
    __pagelet_routine __new_handler));
#ifdef __PAGELET_MACROS
#define vaxc$establish(...) __PAGELET_CALL(pagelet$vaxc$establish, __VA_ARGS__)
#define VAXC$ESTABLISH(...) __PAGELET_CALL(pagelet$vaxc$establish, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$revert, LIB$REVERT, (
    void));
#ifdef __PAGELET_MACROS
#define lib$revert(...) __PAGELET_CALL(pagelet$lib$revert, __VA_ARGS__)
#define LIB$REVERT(...) __PAGELET_CALL(pagelet$lib$revert, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$sig_to_ret, LIB$SIG_TO_RET, (
    void *__PAGELET_64 __signal_arguments,
    void *__PAGELET_64 __mechanism_arguments));
#ifdef __PAGELET_MACROS
#define lib$sig_to_ret(...) __PAGELET_CALL(pagelet$lib$sig_to_ret, __VA_ARGS__)
#define LIB$SIG_TO_RET(...) __PAGELET_CALL(pagelet$lib$sig_to_ret, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$sig_to_stop, LIB$SIG_TO_STOP, (
    void *__PAGELET_64 __signal_arguments,
    void *__PAGELET_64 __mechanism_arguments));
#ifdef __PAGELET_MACROS
#define lib$sig_to_stop(...) __PAGELET_CALL(pagelet$lib$sig_to_stop, __VA_ARGS__)
#define LIB$SIG_TO_STOP(...) __PAGELET_CALL(pagelet$lib$sig_to_stop, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$match_cond, LIB$MATCH_COND, (
    void *__PAGELET_64 __match_condition_value,
    void *__PAGELET_64 __compare_condition_value,
    ...));
#ifdef __PAGELET_MACROS
#define lib$match_cond(...) __PAGELET_CALL(pagelet$lib$match_cond, __VA_ARGS__)
#define LIB$MATCH_COND(...) __PAGELET_CALL(pagelet$lib$match_cond, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_ef, LIB$GET_EF, (
    unsigned int *__PAGELET_64 __event_flag_number));
#ifdef __PAGELET_MACROS
#define lib$get_ef(...) __PAGELET_CALL(pagelet$lib$get_ef, __VA_ARGS__)
#define LIB$GET_EF(...) __PAGELET_CALL(pagelet$lib$get_ef, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$free_ef, LIB$FREE_EF, (
    unsigned int *__PAGELET_64 __event_flag_number));
#ifdef __PAGELET_MACROS
#define lib$free_ef(...) __PAGELET_CALL(pagelet$lib$free_ef, __VA_ARGS__)
#define LIB$FREE_EF(...) __PAGELET_CALL(pagelet$lib$free_ef, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$reserve_ef, LIB$RESERVE_EF, (
    unsigned int *__PAGELET_64 __event_flag_number));
#ifdef __PAGELET_MACROS
#define lib$reserve_ef(...) __PAGELET_CALL(pagelet$lib$reserve_ef, __VA_ARGS__)
#define LIB$RESERVE_EF(...) __PAGELET_CALL(pagelet$lib$reserve_ef, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$ast_in_prog, LIB$AST_IN_PROG, (
    void));
#ifdef __PAGELET_MACROS
#define lib$ast_in_prog(...) __PAGELET_CALL(pagelet$lib$ast_in_prog, __VA_ARGS__)
#define LIB$AST_IN_PROG(...) __PAGELET_CALL(pagelet$lib$ast_in_prog, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$wait, LIB$WAIT, (
    void *__PAGELET_64 __seconds,
    ...));
#ifdef __PAGELET_MACROS
#define lib$wait(...) __PAGELET_CALL(pagelet$lib$wait, __VA_ARGS__)
#define LIB$WAIT(...) __PAGELET_CALL(pagelet$lib$wait, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$set_logical, LIB$SET_LOGICAL, (
    void *__PAGELET_64 __logical_name,
    ...));
#ifdef __PAGELET_MACROS
#define lib$set_logical(...) __PAGELET_CALL(pagelet$lib$set_logical, __VA_ARGS__)
#define LIB$SET_LOGICAL(...) __PAGELET_CALL(pagelet$lib$set_logical, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_logical, LIB$GET_LOGICAL, (
    void *__PAGELET_64 __logical_name,
    ...));
#ifdef __PAGELET_MACROS
#define lib$get_logical(...) __PAGELET_CALL(pagelet$lib$get_logical, __VA_ARGS__)
#define LIB$GET_LOGICAL(...) __PAGELET_CALL(pagelet$lib$get_logical, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$delete_logical, LIB$DELETE_LOGICAL, (
    void *__PAGELET_64 __logical_name,
    ...));
#ifdef __PAGELET_MACROS
#define lib$delete_logical(...) __PAGELET_CALL(pagelet$lib$delete_logical, __VA_ARGS__)
#define LIB$DELETE_LOGICAL(...) __PAGELET_CALL(pagelet$lib$delete_logical, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$lock_image, LIB$LOCK_IMAGE, (
    void *__PAGELET_64 __address));
#ifdef __PAGELET_MACROS
#define lib$lock_image(...) __PAGELET_CALL(pagelet$lib$lock_image, __VA_ARGS__)
#define LIB$LOCK_IMAGE(...) __PAGELET_CALL(pagelet$lib$lock_image, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$unlock_image, LIB$UNLOCK_IMAGE, (
    void *__PAGELET_64 __address));
#ifdef __PAGELET_MACROS
#define lib$unlock_image(...) __PAGELET_CALL(pagelet$lib$unlock_image, __VA_ARGS__)
#define LIB$UNLOCK_IMAGE(...) __PAGELET_CALL(pagelet$lib$unlock_image, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$getjpi, LIB$GETJPI, (
    const void *__PAGELET_64 __item_code,
    ...));
#ifdef __PAGELET_MACROS
#define lib$getjpi(...) __PAGELET_CALL(pagelet$lib$getjpi, __VA_ARGS__)
#define LIB$GETJPI(...) __PAGELET_CALL(pagelet$lib$getjpi, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$getsyi, LIB$GETSYI, (
    const void *__PAGELET_64 __item_code,
    ...));
#ifdef __PAGELET_MACROS
#define lib$getsyi(...) __PAGELET_CALL(pagelet$lib$getsyi, __VA_ARGS__)
#define LIB$GETSYI(...) __PAGELET_CALL(pagelet$lib$getsyi, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_vm, LIB$GET_VM, (
    void *__PAGELET_64 __number_of_bytes,
    void *__PAGELET_64 __base_address,
    ...));
#ifdef __PAGELET_MACROS
#define lib$get_vm(...) __PAGELET_CALL(pagelet$lib$get_vm, __VA_ARGS__)
#define LIB$GET_VM(...) __PAGELET_CALL(pagelet$lib$get_vm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$free_vm, LIB$FREE_VM, (
    void *__PAGELET_64 __number_of_bytes,
    void *__PAGELET_64 __base_address,
    ...));
#ifdef __PAGELET_MACROS
#define lib$free_vm(...) __PAGELET_CALL(pagelet$lib$free_vm, __VA_ARGS__)
#define LIB$FREE_VM(...) __PAGELET_CALL(pagelet$lib$free_vm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_vm_page, LIB$GET_VM_PAGE, (
    void *__PAGELET_64 __number_of_pages,
    void *__PAGELET_64 __base_address));
#ifdef __PAGELET_MACROS
#define lib$get_vm_page(...) __PAGELET_CALL(pagelet$lib$get_vm_page, __VA_ARGS__)
#define LIB$GET_VM_PAGE(...) __PAGELET_CALL(pagelet$lib$get_vm_page, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$free_vm_page, LIB$FREE_VM_PAGE, (
    void *__PAGELET_64 __number_of_pages,
    void *__PAGELET_64 __base_address));
#ifdef __PAGELET_MACROS
#define lib$free_vm_page(...) __PAGELET_CALL(pagelet$lib$free_vm_page, __VA_ARGS__)
#define LIB$FREE_VM_PAGE(...) __PAGELET_CALL(pagelet$lib$free_vm_page, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$stat_vm, LIB$STAT_VM, (
    void *__PAGELET_64 __code,
    void *__PAGELET_64 __value_argument));
#ifdef __PAGELET_MACROS
#define lib$stat_vm(...) __PAGELET_CALL(pagelet$lib$stat_vm, __VA_ARGS__)
#define LIB$STAT_VM(...) __PAGELET_CALL(pagelet$lib$stat_vm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$show_vm, LIB$SHOW_VM, (
    void *__PAGELET_64 __code,
    ...));
#ifdef __PAGELET_MACROS
#define lib$show_vm(...) __PAGELET_CALL(pagelet$lib$show_vm, __VA_ARGS__)
#define LIB$SHOW_VM(...) __PAGELET_CALL(pagelet$lib$show_vm, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_vm_64, LIB$GET_VM_64, (
    void *__PAGELET_64 __number_of_bytes,
    void *__PAGELET_64 __base_address,
    ...));
#ifdef __PAGELET_MACROS
#define lib$get_vm_64(...) __PAGELET_CALL(pagelet$lib$get_vm_64, __VA_ARGS__)
#define LIB$GET_VM_64(...) __PAGELET_CALL(pagelet$lib$get_vm_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$free_vm_64, LIB$FREE_VM_64, (
    void *__PAGELET_64 __number_of_bytes,
    void *__PAGELET_64 __base_address,
    ...));
#ifdef __PAGELET_MACROS
#define lib$free_vm_64(...) __PAGELET_CALL(pagelet$lib$free_vm_64, __VA_ARGS__)
#define LIB$FREE_VM_64(...) __PAGELET_CALL(pagelet$lib$free_vm_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_vm_page_64, LIB$GET_VM_PAGE_64, (
    void *__PAGELET_64 __number_of_pages,
    void *__PAGELET_64 __base_address));
#ifdef __PAGELET_MACROS
#define lib$get_vm_page_64(...) __PAGELET_CALL(pagelet$lib$get_vm_page_64, __VA_ARGS__)
#define LIB$GET_VM_PAGE_64(...) __PAGELET_CALL(pagelet$lib$get_vm_page_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$free_vm_page_64, LIB$FREE_VM_PAGE_64, (
    void *__PAGELET_64 __number_of_pages,
    void *__PAGELET_64 __base_address));
#ifdef __PAGELET_MACROS
#define lib$free_vm_page_64(...) __PAGELET_CALL(pagelet$lib$free_vm_page_64, __VA_ARGS__)
#define LIB$FREE_VM_PAGE_64(...) __PAGELET_CALL(pagelet$lib$free_vm_page_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$stat_vm_64, LIB$STAT_VM_64, (
    void *__PAGELET_64 __code,
    void *__PAGELET_64 __value_argument));
#ifdef __PAGELET_MACROS
#define lib$stat_vm_64(...) __PAGELET_CALL(pagelet$lib$stat_vm_64, __VA_ARGS__)
#define LIB$STAT_VM_64(...) __PAGELET_CALL(pagelet$lib$stat_vm_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$show_vm_64, LIB$SHOW_VM_64, (
    void *__PAGELET_64 __code,
    ...));
#ifdef __PAGELET_MACROS
#define lib$show_vm_64(...) __PAGELET_CALL(pagelet$lib$show_vm_64, __VA_ARGS__)
#define LIB$SHOW_VM_64(...) __PAGELET_CALL(pagelet$lib$show_vm_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$bbssi, LIB$BBSSI, (
    int *__PAGELET_64 __position,
    void *__PAGELET_64 __bit_zero_address));
#ifdef __PAGELET_MACROS
#define lib$bbssi(...) __PAGELET_CALL(pagelet$lib$bbssi, __VA_ARGS__)
#define LIB$BBSSI(...) __PAGELET_CALL(pagelet$lib$bbssi, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$bbcci, LIB$BBCCI, (
    int *__PAGELET_64 __position,
    void *__PAGELET_64 __bit_zero_address));
#ifdef __PAGELET_MACROS
#define lib$bbcci(...) __PAGELET_CALL(pagelet$lib$bbcci, __VA_ARGS__)
#define LIB$BBCCI(...) __PAGELET_CALL(pagelet$lib$bbcci, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$adawi, LIB$ADAWI, (
    short *__PAGELET_64 __add,
    short *__PAGELET_64 __sum,
    short *__PAGELET_64 __sign));
#ifdef __PAGELET_MACROS
#define lib$adawi(...) __PAGELET_CALL(pagelet$lib$adawi, __VA_ARGS__)
#define LIB$ADAWI(...) __PAGELET_CALL(pagelet$lib$adawi, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$create_vm_zone, LIB$CREATE_VM_ZONE, (
    void *__PAGELET_64 __zone_id,
    ...));
#ifdef __PAGELET_MACROS
#define lib$create_vm_zone(...) __PAGELET_CALL(pagelet$lib$create_vm_zone, __VA_ARGS__)
#define LIB$CREATE_VM_ZONE(...) __PAGELET_CALL(pagelet$lib$create_vm_zone, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$create_user_vm_zone, LIB$CREATE_USER_VM_ZONE, (
    void *__PAGELET_64 __zone_id,
    ...));
#ifdef __PAGELET_MACROS
#define lib$create_user_vm_zone(...) __PAGELET_CALL(pagelet$lib$create_user_vm_zone, __VA_ARGS__)
#define LIB$CREATE_USER_VM_ZONE(...) __PAGELET_CALL(pagelet$lib$create_user_vm_zone, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$reset_vm_zone, LIB$RESET_VM_ZONE, (
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$reset_vm_zone(...) __PAGELET_CALL(pagelet$lib$reset_vm_zone, __VA_ARGS__)
#define LIB$RESET_VM_ZONE(...) __PAGELET_CALL(pagelet$lib$reset_vm_zone, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$delete_vm_zone, LIB$DELETE_VM_ZONE, (
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$delete_vm_zone(...) __PAGELET_CALL(pagelet$lib$delete_vm_zone, __VA_ARGS__)
#define LIB$DELETE_VM_ZONE(...) __PAGELET_CALL(pagelet$lib$delete_vm_zone, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$find_vm_zone, LIB$FIND_VM_ZONE, (
    void *__PAGELET_64 __context,
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$find_vm_zone(...) __PAGELET_CALL(pagelet$lib$find_vm_zone, __VA_ARGS__)
#define LIB$FIND_VM_ZONE(...) __PAGELET_CALL(pagelet$lib$find_vm_zone, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$verify_vm_zone, LIB$VERIFY_VM_ZONE, (
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$verify_vm_zone(...) __PAGELET_CALL(pagelet$lib$verify_vm_zone, __VA_ARGS__)
#define LIB$VERIFY_VM_ZONE(...) __PAGELET_CALL(pagelet$lib$verify_vm_zone, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$show_vm_zone, LIB$SHOW_VM_ZONE, (
    void *__PAGELET_64 __zone_id,
    ...));
#ifdef __PAGELET_MACROS
#define lib$show_vm_zone(...) __PAGELET_CALL(pagelet$lib$show_vm_zone, __VA_ARGS__)
#define LIB$SHOW_VM_ZONE(...) __PAGELET_CALL(pagelet$lib$show_vm_zone, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$create_vm_zone_64, LIB$CREATE_VM_ZONE_64, (
    void *__PAGELET_64 __zone_id,
    ...));
#ifdef __PAGELET_MACROS
#define lib$create_vm_zone_64(...) __PAGELET_CALL(pagelet$lib$create_vm_zone_64, __VA_ARGS__)
#define LIB$CREATE_VM_ZONE_64(...) __PAGELET_CALL(pagelet$lib$create_vm_zone_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$create_user_vm_zone_64, LIB$CREATE_USER_VM_ZONE_64, (
    void *__PAGELET_64 __zone_id,
    ...));
#ifdef __PAGELET_MACROS
#define lib$create_user_vm_zone_64(...) __PAGELET_CALL(pagelet$lib$create_user_vm_zone_64, __VA_ARGS__)
#define LIB$CREATE_USER_VM_ZONE_64(...) __PAGELET_CALL(pagelet$lib$create_user_vm_zone_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$reset_vm_zone_64, LIB$RESET_VM_ZONE_64, (
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$reset_vm_zone_64(...) __PAGELET_CALL(pagelet$lib$reset_vm_zone_64, __VA_ARGS__)
#define LIB$RESET_VM_ZONE_64(...) __PAGELET_CALL(pagelet$lib$reset_vm_zone_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$delete_vm_zone_64, LIB$DELETE_VM_ZONE_64, (
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$delete_vm_zone_64(...) __PAGELET_CALL(pagelet$lib$delete_vm_zone_64, __VA_ARGS__)
#define LIB$DELETE_VM_ZONE_64(...) __PAGELET_CALL(pagelet$lib$delete_vm_zone_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$find_vm_zone_64, LIB$FIND_VM_ZONE_64, (
    void *__PAGELET_64 __context,
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$find_vm_zone_64(...) __PAGELET_CALL(pagelet$lib$find_vm_zone_64, __VA_ARGS__)
#define LIB$FIND_VM_ZONE_64(...) __PAGELET_CALL(pagelet$lib$find_vm_zone_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$verify_vm_zone_64, LIB$VERIFY_VM_ZONE_64, (
    void *__PAGELET_64 __zone_id));
#ifdef __PAGELET_MACROS
#define lib$verify_vm_zone_64(...) __PAGELET_CALL(pagelet$lib$verify_vm_zone_64, __VA_ARGS__)
#define LIB$VERIFY_VM_ZONE_64(...) __PAGELET_CALL(pagelet$lib$verify_vm_zone_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$show_vm_zone_64, LIB$SHOW_VM_ZONE_64, (
    void *__PAGELET_64 __zone_id,
    ...));
#ifdef __PAGELET_MACROS
#define lib$show_vm_zone_64(...) __PAGELET_CALL(pagelet$lib$show_vm_zone_64, __VA_ARGS__)
#define LIB$SHOW_VM_ZONE_64(...) __PAGELET_CALL(pagelet$lib$show_vm_zone_64, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$add_times, LIB$ADD_TIMES, (
    void *__PAGELET_64 __time1,
    void *__PAGELET_64 __time2,
    void *__PAGELET_64 __resultant_time));
#ifdef __PAGELET_MACROS
#define lib$add_times(...) __PAGELET_CALL(pagelet$lib$add_times, __VA_ARGS__)
#define LIB$ADD_TIMES(...) __PAGELET_CALL(pagelet$lib$add_times, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$sub_times, LIB$SUB_TIMES, (
    void *__PAGELET_64 __time1,
    void *__PAGELET_64 __time2,
    void *__PAGELET_64 __resultant_time));
#ifdef __PAGELET_MACROS
#define lib$sub_times(...) __PAGELET_CALL(pagelet$lib$sub_times, __VA_ARGS__)
#define LIB$SUB_TIMES(...) __PAGELET_CALL(pagelet$lib$sub_times, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$mult_delta_time, LIB$MULT_DELTA_TIME, (
    void *__PAGELET_64 __multiplier,
    void *__PAGELET_64 __delta_time));
#ifdef __PAGELET_MACROS
#define lib$mult_delta_time(...) __PAGELET_CALL(pagelet$lib$mult_delta_time, __VA_ARGS__)
#define LIB$MULT_DELTA_TIME(...) __PAGELET_CALL(pagelet$lib$mult_delta_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$cvt_from_internal_time, LIB$CVT_FROM_INTERNAL_TIME, (
    void *__PAGELET_64 __operation,
    void *__PAGELET_64 __resultant_time,
    ...));
#ifdef __PAGELET_MACROS
#define lib$cvt_from_internal_time(...) __PAGELET_CALL(pagelet$lib$cvt_from_internal_time, __VA_ARGS__)
#define LIB$CVT_FROM_INTERNAL_TIME(...) __PAGELET_CALL(pagelet$lib$cvt_from_internal_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$cvt_to_internal_time, LIB$CVT_TO_INTERNAL_TIME, (
    void *__PAGELET_64 __operation,
    void *__PAGELET_64 __input_time,
    void *__PAGELET_64 __resultant_time));
#ifdef __PAGELET_MACROS
#define lib$cvt_to_internal_time(...) __PAGELET_CALL(pagelet$lib$cvt_to_internal_time, __VA_ARGS__)
#define LIB$CVT_TO_INTERNAL_TIME(...) __PAGELET_CALL(pagelet$lib$cvt_to_internal_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$multf_delta_time, LIB$MULTF_DELTA_TIME, (
    void *__PAGELET_64 __multiplier,
    void *__PAGELET_64 __delta_time));
#ifdef __PAGELET_MACROS
#define lib$multf_delta_time(...) __PAGELET_CALL(pagelet$lib$multf_delta_time, __VA_ARGS__)
#define LIB$MULTF_DELTA_TIME(...) __PAGELET_CALL(pagelet$lib$multf_delta_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$cvtf_from_internal_time, LIB$CVTF_FROM_INTERNAL_TIME, (
    void *__PAGELET_64 __operation,
    void *__PAGELET_64 __resultant_time,
    void *__PAGELET_64 __input_time));
#ifdef __PAGELET_MACROS
#define lib$cvtf_from_internal_time(...) __PAGELET_CALL(pagelet$lib$cvtf_from_internal_time, __VA_ARGS__)
#define LIB$CVTF_FROM_INTERNAL_TIME(...) __PAGELET_CALL(pagelet$lib$cvtf_from_internal_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$cvtf_to_internal_time, LIB$CVTF_TO_INTERNAL_TIME, (
    void *__PAGELET_64 __operation,
    void *__PAGELET_64 __input_time,
    void *__PAGELET_64 __resultant_time));
#ifdef __PAGELET_MACROS
#define lib$cvtf_to_internal_time(...) __PAGELET_CALL(pagelet$lib$cvtf_to_internal_time, __VA_ARGS__)
#define LIB$CVTF_TO_INTERNAL_TIME(...) __PAGELET_CALL(pagelet$lib$cvtf_to_internal_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$mults_delta_time, LIB$MULTS_DELTA_TIME, (
    void *__PAGELET_64 __multiplier,
    void *__PAGELET_64 __delta_time));
#ifdef __PAGELET_MACROS
#define lib$mults_delta_time(...) __PAGELET_CALL(pagelet$lib$mults_delta_time, __VA_ARGS__)
#define LIB$MULTS_DELTA_TIME(...) __PAGELET_CALL(pagelet$lib$mults_delta_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$cvts_from_internal_time, LIB$CVTS_FROM_INTERNAL_TIME, (
    void *__PAGELET_64 __operation,
    void *__PAGELET_64 __resultant_time,
    void *__PAGELET_64 __input_time));
#ifdef __PAGELET_MACROS
#define lib$cvts_from_internal_time(...) __PAGELET_CALL(pagelet$lib$cvts_from_internal_time, __VA_ARGS__)
#define LIB$CVTS_FROM_INTERNAL_TIME(...) __PAGELET_CALL(pagelet$lib$cvts_from_internal_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$cvts_to_internal_time, LIB$CVTS_TO_INTERNAL_TIME, (
    void *__PAGELET_64 __operation,
    void *__PAGELET_64 __input_time,
    void *__PAGELET_64 __resultant_time));
#ifdef __PAGELET_MACROS
#define lib$cvts_to_internal_time(...) __PAGELET_CALL(pagelet$lib$cvts_to_internal_time, __VA_ARGS__)
#define LIB$CVTS_TO_INTERNAL_TIME(...) __PAGELET_CALL(pagelet$lib$cvts_to_internal_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$cvt_vectim, LIB$CVT_VECTIM, (
    void *__PAGELET_64 __input_time,
    void *__PAGELET_64 __resultant_time));
#ifdef __PAGELET_MACROS
#define lib$cvt_vectim(...) __PAGELET_CALL(pagelet$lib$cvt_vectim, __VA_ARGS__)
#define LIB$CVT_VECTIM(...) __PAGELET_CALL(pagelet$lib$cvt_vectim, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$day, LIB$DAY, (
    void *__PAGELET_64 __number_of_days,
    ...));
#ifdef __PAGELET_MACROS
#define lib$day(...) __PAGELET_CALL(pagelet$lib$day, __VA_ARGS__)
#define LIB$DAY(...) __PAGELET_CALL(pagelet$lib$day, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$day_of_week, LIB$DAY_OF_WEEK, (
    void *__PAGELET_64 __user_time,
    void *__PAGELET_64 __day_number));
#ifdef __PAGELET_MACROS
#define lib$day_of_week(...) __PAGELET_CALL(pagelet$lib$day_of_week, __VA_ARGS__)
#define LIB$DAY_OF_WEEK(...) __PAGELET_CALL(pagelet$lib$day_of_week, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$init_date_time_context, LIB$INIT_DATE_TIME_CONTEXT, (
    void *__PAGELET_64 __user_context,
    void *__PAGELET_64 __component,
    void *__PAGELET_64 __init_string));
#ifdef __PAGELET_MACROS
#define lib$init_date_time_context(...) __PAGELET_CALL(pagelet$lib$init_date_time_context, __VA_ARGS__)
#define LIB$INIT_DATE_TIME_CONTEXT(...) __PAGELET_CALL(pagelet$lib$init_date_time_context, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$free_date_time_context, LIB$FREE_DATE_TIME_CONTEXT, (
    __PAGELET_ANY_ARGUMENTS));
#ifdef __PAGELET_MACROS
#define lib$free_date_time_context(...) __PAGELET_CALL(pagelet$lib$free_date_time_context, __VA_ARGS__)
#define LIB$FREE_DATE_TIME_CONTEXT(...) __PAGELET_CALL(pagelet$lib$free_date_time_context, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$format_date_time, LIB$FORMAT_DATE_TIME, (
    void *__PAGELET_64 __date_string,
    ...));
#ifdef __PAGELET_MACROS
#define lib$format_date_time(...) __PAGELET_CALL(pagelet$lib$format_date_time, __VA_ARGS__)
#define LIB$FORMAT_DATE_TIME(...) __PAGELET_CALL(pagelet$lib$format_date_time, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_maximum_date_length, LIB$GET_MAXIMUM_DATE_LENGTH, (
    void *__PAGELET_64 __date_length,
    ...));
#ifdef __PAGELET_MACROS
#define lib$get_maximum_date_length(...) __PAGELET_CALL(pagelet$lib$get_maximum_date_length, __VA_ARGS__)
#define LIB$GET_MAXIMUM_DATE_LENGTH(...) __PAGELET_CALL(pagelet$lib$get_maximum_date_length, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$convert_date_string, LIB$CONVERT_DATE_STRING, (
    void *__PAGELET_64 __date_string,
    void *__PAGELET_64 __date_time,
    ...));
#ifdef __PAGELET_MACROS
#define lib$convert_date_string(...) __PAGELET_CALL(pagelet$lib$convert_date_string, __VA_ARGS__)
#define LIB$CONVERT_DATE_STRING(...) __PAGELET_CALL(pagelet$lib$convert_date_string, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_date_format, LIB$GET_DATE_FORMAT, (
    void *__PAGELET_64 __format_string,
    ...));
#ifdef __PAGELET_MACROS
#define lib$get_date_format(...) __PAGELET_CALL(pagelet$lib$get_date_format, __VA_ARGS__)
#define LIB$GET_DATE_FORMAT(...) __PAGELET_CALL(pagelet$lib$get_date_format, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$get_users_language, LIB$GET_USERS_LANGUAGE, (
    void *__PAGELET_64 __language));
#ifdef __PAGELET_MACROS
#define lib$get_users_language(...) __PAGELET_CALL(pagelet$lib$get_users_language, __VA_ARGS__)
#define LIB$GET_USERS_LANGUAGE(...) __PAGELET_CALL(pagelet$lib$get_users_language, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$init_timer, LIB$INIT_TIMER, (
    __PAGELET_ANY_ARGUMENTS));
#ifdef __PAGELET_MACROS
#define lib$init_timer(...) __PAGELET_CALL(pagelet$lib$init_timer, __VA_ARGS__)
#define LIB$INIT_TIMER(...) __PAGELET_CALL(pagelet$lib$init_timer, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$stat_timer, LIB$STAT_TIMER, (
    void *__PAGELET_64 __code,
    void *__PAGELET_64 __value_argument,
    ...));
#ifdef __PAGELET_MACROS
#define lib$stat_timer(...) __PAGELET_CALL(pagelet$lib$stat_timer, __VA_ARGS__)
#define LIB$STAT_TIMER(...) __PAGELET_CALL(pagelet$lib$stat_timer, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$show_timer, LIB$SHOW_TIMER, (
    __PAGELET_ANY_ARGUMENTS));
#ifdef __PAGELET_MACROS
#define lib$show_timer(...) __PAGELET_CALL(pagelet$lib$show_timer, __VA_ARGS__)
#define LIB$SHOW_TIMER(...) __PAGELET_CALL(pagelet$lib$show_timer, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$free_timer, LIB$FREE_TIMER, (
    void *__PAGELET_64 __handle_address));
#ifdef __PAGELET_MACROS
#define lib$free_timer(...) __PAGELET_CALL(pagelet$lib$free_timer, __VA_ARGS__)
#define LIB$FREE_TIMER(...) __PAGELET_CALL(pagelet$lib$free_timer, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$sys_asctim, LIB$SYS_ASCTIM, (
    unsigned short *__PAGELET_64 __resultant_length,
    void *__PAGELET_64 __time_string,
    ...));
#ifdef __PAGELET_MACROS
#define lib$sys_asctim(...) __PAGELET_CALL(pagelet$lib$sys_asctim, __VA_ARGS__)
#define LIB$SYS_ASCTIM(...) __PAGELET_CALL(pagelet$lib$sys_asctim, __VA_ARGS__)
#endif

__PAGELET_DECLARE(lib$date_time, LIB$DATE_TIME, (
    void *__PAGELET_64 __date_time_string));
#ifdef __PAGELET_MACROS
#define lib$date_time(...) __PAGELET_CALL(pagelet$lib$date_time, __VA_ARGS__)
#define LIB$DATE_TIME(...) __PAGELET_CALL(pagelet$lib$date_time, __VA_ARGS__)
#endif
/* end generated */

#include <pagelet/establish.h>

__PAGELET_END_DECLARATIONS

#endif
