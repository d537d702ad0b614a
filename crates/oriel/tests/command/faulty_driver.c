// A Vulkan driver that is lavapipe, except that the function named FUNCTION does FAULT.
#include <dlfcn.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef void *Lookup(void *handle, const char *name);

void ignore(void) {}

void crash(void)
{
    // The escape character must not reach the report.
    fputs("the driver's last words\033[31m\n", stderr);
    abort();
}

void hang(void)
{
    for (;;)
        pause();
}

static Lookup *realDeviceLookup;

static void *deviceLookup(void *device, const char *name)
{
    return strcmp(name, FUNCTION) == 0 ? FAULT : realDeviceLookup(device, name);
}

static void *lavapipe(const char *name)
{
    return dlsym(dlopen("libvulkan_lvp.so", RTLD_NOW), name);
}

int vk_icdNegotiateLoaderICDInterfaceVersion(unsigned *version)
{
    return ((int (*)(unsigned *))lavapipe(__func__))(version);
}

void *vk_icdGetInstanceProcAddr(void *instance, const char *name)
{
    void *real = ((Lookup *)lavapipe(__func__))(instance, name);
    if (real && strcmp(name, "vkGetDeviceProcAddr") == 0) {
        realDeviceLookup = real;
        return deviceLookup;
    }
    return strcmp(name, FUNCTION) == 0 ? FAULT : real;
}
