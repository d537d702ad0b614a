// lavapipe, disguised as a discrete GPU of another vendor. A program then takes none of its
// special paths for software drivers, and has to choose among memory types.
#include "disguise.h"

static const char *realLibrary()
{
    return "libvulkan_lvp.so";
}

static void change(VkPhysicalDeviceProperties &properties)
{
    strcpy(properties.deviceName, "Disguised discrete GPU");
    properties.vendorID = 0x10de;
    properties.deviceType = VK_PHYSICAL_DEVICE_TYPE_DISCRETE_GPU;
    // The coarsest alignments that Vulkan allows for offsets.
    properties.limits.minUniformBufferOffsetAlignment = 256;
    properties.limits.minStorageBufferOffsetAlignment = 256;
    properties.limits.bufferImageGranularity = 1024;
    properties.limits.maxMemoryAllocationCount = 4096;
}

// The CPU reaches video memory only through a small window, the BAR.
enum Heap { videoMemory, systemMemory, bar };

static VkPhysicalDeviceMemoryProperties memoryProperties()
{
    return {
        5,
        {{0, systemMemory}, {deviceLocal, videoMemory}, {hostVisible, systemMemory},
         {hostCached, systemMemory}, {deviceLocal | hostVisible, bar}},
        3,
        {{2 * gibibyte, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}, {4 * gibibyte, 0},
         {256 * mebibyte, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}},
    };
}

static uint32_t memoryTypesForBuffers()
{
    return 0b11111;
}

static uint32_t memoryTypesForImages(VkImageUsageFlags)
{
    return 0b00011;
}

static std::span<const Hook> ownHooks()
{
    return {};
}
