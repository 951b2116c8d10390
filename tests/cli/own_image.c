/* Starts its own image, by argv[0] and by JPI$_IMAGNAME. Each child wakes its creator. */
#include <descrip.h>
#include <jpidef.h>
#include <lib$routines.h>
#include <starlet.h>
#include <stdio.h>
#include <string.h>

int main(int argc, char **argv) {
    char path[255];
    unsigned short length;
    int owner = 0, item = JPI$_OWNER;
    struct dsc$descriptor_s image = {strlen(argv[0]), DSC$K_DTYPE_T, DSC$K_CLASS_S, argv[0]};
    struct dsc$descriptor_s name = {sizeof path, DSC$K_DTYPE_T, DSC$K_CLASS_S, path};

    lib$getjpi(&item, 0, 0, &owner);
    if (owner)
        return sys$wake(&owner, 0);
    item = JPI$_IMAGNAME;
    lib$getjpi(&item, 0, 0, 0, &name, &length);
    name.dsc$w_length = length;
    printf("%d", sys$creprc(0, &image, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0));
    printf(" %d", sys$hiber());
    printf(" %d", sys$creprc(0, &name, 0, 0, 0, 0, 0, 0, 4, 0, 0, 0));
    printf(" %d", sys$hiber());
    return 1;
}
