/* The definitions that keywords.c refers to. */
globalvalue unsigned APP$_ELSEWHERE = 0x88018002;
#pragma extern_model save
#pragma extern_model globalvalue
int app$_by_model = 9;
#pragma extern_model restore
globalvalue app$_here;

globaldef int shared_count = 5;
globaldef readonly int limit = 100;
globalref int defined_here, defined_inside;
globaldef int *seen_by_other_unit[2] = {&defined_here, &defined_inside};

int read_by_other_unit;
__attribute__((constructor)) static void read_it(void) { read_by_other_unit = app$_here; }
