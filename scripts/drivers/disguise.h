// A Vulkan driver that passes every call to a real one, and changes what that one says of itself.
//
// It lies below the loader and the layers. So it serves any program, with windows too, and the
// validation layer holds the program to the limits of the disguise. Each .cpp file beside this one
// is a disguise: it includes this file, and defines what the next section declares.
#pragma once

#define VK_ENABLE_BETA_EXTENSIONS
#define VK_NO_PROTOTYPES
#include <vulkan/vulkan.h>

#include <dlfcn.h>

#include <algorithm>
#include <cstdio>
#include <cstring>
#include <map>
#include <mutex>
#include <span>
#include <string_view>
#include <vector>

// What a disguise defines.

// A function of the real driver, and the one that callers get in its place.
struct Hook {
    std::string_view name;
    PFN_vkVoidFunction ours;
    PFN_vkVoidFunction *real;
};

static const char *realLibrary();
static void change(VkPhysicalDeviceProperties &properties);
static VkPhysicalDeviceMemoryProperties memoryProperties();
static uint32_t memoryTypesForBuffers();
static uint32_t memoryTypesForImages(VkImageUsageFlags usage);
static std::span<const Hook> ownHooks();

// Declares `real_NAME`, and starts the definition of `our_NAME`.
#define REPLACE(Result, name, ...) \
    static PFN_##name real_##name; \
    static VKAPI_ATTR Result VKAPI_CALL our_##name(__VA_ARGS__)
#define HOOK(name) Hook{#name, PFN_vkVoidFunction(our_##name), (PFN_vkVoidFunction *)&real_##name}

using Allocator = const VkAllocationCallbacks *;

constexpr VkDeviceSize mebibyte = 1 << 20, gibibyte = 1 << 30;
constexpr VkMemoryPropertyFlags deviceLocal = VK_MEMORY_PROPERTY_DEVICE_LOCAL_BIT,
    hostVisible = VK_MEMORY_PROPERTY_HOST_VISIBLE_BIT | VK_MEMORY_PROPERTY_HOST_COHERENT_BIT,
    hostCached = hostVisible | VK_MEMORY_PROPERTY_HOST_CACHED_BIT;

// Finds a structure in a pNext chain.
template <typename Structure>
static Structure *findInChain(void *chain, VkStructureType type)
{
    auto link = static_cast<VkBaseOutStructure *>(chain);
    while (link && link->sType != type)
        link = link->pNext;
    return reinterpret_cast<Structure *>(link);
}

// Guards the tables of objects. A program may call from any thread.
static std::mutex tables;

// Properties.

REPLACE(void, vkGetPhysicalDeviceProperties, VkPhysicalDevice gpu, VkPhysicalDeviceProperties *out)
{
    real_vkGetPhysicalDeviceProperties(gpu, out);
    change(*out);
}

REPLACE(void, vkGetPhysicalDeviceProperties2, VkPhysicalDevice gpu, VkPhysicalDeviceProperties2 *out)
{
    real_vkGetPhysicalDeviceProperties2(gpu, out);
    change(out->properties);
    const auto rename = [](auto *driver) {
        if (!driver)
            return;
        driver->driverID = VK_DRIVER_ID_NVIDIA_PROPRIETARY;
        strcpy(driver->driverName, "disguise");
    };
    rename(findInChain<VkPhysicalDeviceDriverProperties>(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_DRIVER_PROPERTIES));
    rename(findInChain<VkPhysicalDeviceVulkan12Properties>(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_VULKAN_1_2_PROPERTIES));
}

// Memory. Both real drivers have a single type, which stands behind all of ours.

REPLACE(void, vkGetPhysicalDeviceMemoryProperties, VkPhysicalDevice, VkPhysicalDeviceMemoryProperties *out)
{
    *out = memoryProperties();
}

REPLACE(void, vkGetPhysicalDeviceMemoryProperties2, VkPhysicalDevice gpu, VkPhysicalDeviceMemoryProperties2 *out)
{
    real_vkGetPhysicalDeviceMemoryProperties2(gpu, out);
    out->memoryProperties = memoryProperties();
}

struct Allocation {
    uint32_t heap;
    VkDeviceSize size;
};
static std::map<VkDeviceMemory, Allocation> allocations;
static VkDeviceSize bytesInHeap[VK_MAX_MEMORY_HEAPS];

// A heap is full at the size that it claims.
REPLACE(VkResult, vkAllocateMemory, VkDevice device, const VkMemoryAllocateInfo *info, Allocator allocator, VkDeviceMemory *out)
{
    const VkPhysicalDeviceMemoryProperties memory = memoryProperties();
    const uint32_t heap = memory.memoryTypes[info->memoryTypeIndex].heapIndex;
    std::lock_guard lock(tables);
    if (info->allocationSize > memory.memoryHeaps[heap].size - bytesInHeap[heap])
        return VK_ERROR_OUT_OF_DEVICE_MEMORY;
    VkMemoryAllocateInfo passed = *info;
    passed.memoryTypeIndex = 0;
    const VkResult result = real_vkAllocateMemory(device, &passed, allocator, out);
    if (result == VK_SUCCESS) {
        allocations[*out] = {heap, info->allocationSize};
        bytesInHeap[heap] += info->allocationSize;
    }
    return result;
}

REPLACE(void, vkFreeMemory, VkDevice device, VkDeviceMemory memory, Allocator allocator)
{
    std::lock_guard lock(tables);
    if (auto freed = allocations.extract(memory))
        bytesInHeap[freed.mapped().heap] -= freed.mapped().size;
    real_vkFreeMemory(device, memory, allocator);
}

REPLACE(void, vkGetBufferMemoryRequirements, VkDevice device, VkBuffer buffer, VkMemoryRequirements *out)
{
    real_vkGetBufferMemoryRequirements(device, buffer, out);
    out->memoryTypeBits = memoryTypesForBuffers();
}

REPLACE(void, vkGetBufferMemoryRequirements2, VkDevice device, const VkBufferMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *out)
{
    real_vkGetBufferMemoryRequirements2(device, info, out);
    out->memoryRequirements.memoryTypeBits = memoryTypesForBuffers();
}

static std::map<VkImage, VkImageUsageFlags> imageUsages;

static VkImageUsageFlags usageOf(VkImage image)
{
    std::lock_guard lock(tables);
    const auto found = imageUsages.find(image);
    return found == imageUsages.end() ? 0 : found->second;
}

REPLACE(VkResult, vkCreateImage, VkDevice device, const VkImageCreateInfo *info, Allocator allocator, VkImage *out)
{
    const VkResult result = real_vkCreateImage(device, info, allocator, out);
    std::lock_guard lock(tables);
    if (result == VK_SUCCESS)
        imageUsages[*out] = info->usage;
    return result;
}

REPLACE(void, vkDestroyImage, VkDevice device, VkImage image, Allocator allocator)
{
    std::lock_guard lock(tables);
    imageUsages.erase(image);
    real_vkDestroyImage(device, image, allocator);
}

REPLACE(void, vkGetImageMemoryRequirements, VkDevice device, VkImage image, VkMemoryRequirements *out)
{
    real_vkGetImageMemoryRequirements(device, image, out);
    out->memoryTypeBits = memoryTypesForImages(usageOf(image));
}

// Like many GPUs, this prefers a large attachment in an allocation of its own.
REPLACE(void, vkGetImageMemoryRequirements2, VkDevice device, const VkImageMemoryRequirementsInfo2 *info, VkMemoryRequirements2 *out)
{
    real_vkGetImageMemoryRequirements2(device, info, out);
    const VkImageUsageFlags usage = usageOf(info->image);
    out->memoryRequirements.memoryTypeBits = memoryTypesForImages(usage);
    const bool isAttachment = usage & (VK_IMAGE_USAGE_COLOR_ATTACHMENT_BIT | VK_IMAGE_USAGE_DEPTH_STENCIL_ATTACHMENT_BIT);
    if (auto dedicated = findInChain<VkMemoryDedicatedRequirements>(out, VK_STRUCTURE_TYPE_MEMORY_DEDICATED_REQUIREMENTS))
        dedicated->prefersDedicatedAllocation |= isAttachment && out->memoryRequirements.size >= mebibyte;
}

// Handing out functions.

static PFN_vkVoidFunction hooked(std::string_view name, PFN_vkVoidFunction real);

REPLACE(PFN_vkVoidFunction, vkGetDeviceProcAddr, VkDevice device, const char *name)
{
    return hooked(name, real_vkGetDeviceProcAddr(device, name));
}

static const Hook sharedHooks[] = {
    HOOK(vkGetPhysicalDeviceProperties), HOOK(vkGetPhysicalDeviceProperties2),
    HOOK(vkGetPhysicalDeviceMemoryProperties), HOOK(vkGetPhysicalDeviceMemoryProperties2),
    HOOK(vkAllocateMemory), HOOK(vkFreeMemory), HOOK(vkCreateImage), HOOK(vkDestroyImage),
    HOOK(vkGetBufferMemoryRequirements), HOOK(vkGetBufferMemoryRequirements2),
    HOOK(vkGetImageMemoryRequirements), HOOK(vkGetImageMemoryRequirements2),
    HOOK(vkGetDeviceProcAddr),
};

static PFN_vkVoidFunction hooked(std::string_view name, PFN_vkVoidFunction real)
{
    // A function that became part of Vulkan keeps its extension's name as an alias.
    if (name.ends_with("KHR"))
        name.remove_suffix(3);
    for (std::span<const Hook> hooks : {std::span<const Hook>(sharedHooks), ownHooks()}) {
        for (const Hook &hook : hooks) {
            if (real && hook.name == name) {
                std::lock_guard lock(tables);
                if (!*hook.real)
                    *hook.real = real;
                return hook.ours;
            }
        }
    }
    return real;
}

template <typename Function>
static Function *realExport(const char *name)
{
    static void *const library = dlopen(realLibrary(), RTLD_NOW | RTLD_LOCAL);
    return library ? reinterpret_cast<Function *>(dlsym(library, name)) : nullptr;
}

#define EXPORT extern "C" __attribute__((visibility("default")))

EXPORT VkResult vk_icdNegotiateLoaderICDInterfaceVersion(uint32_t *version)
{
    if (const auto real = realExport<VkResult(uint32_t *)>(__func__))
        return real(version);
    fprintf(stderr, "the disguised Vulkan driver cannot load %s\n", realLibrary());
    return VK_ERROR_INCOMPATIBLE_DRIVER;
}

EXPORT PFN_vkVoidFunction vk_icdGetInstanceProcAddr(VkInstance instance, const char *name)
{
    const auto real = realExport<PFN_vkVoidFunction(VkInstance, const char *)>(__func__);
    return real ? hooked(name, real(instance, name)) : nullptr;
}

EXPORT PFN_vkVoidFunction vk_icdGetPhysicalDeviceProcAddr(VkInstance instance, const char *name)
{
    const auto real = realExport<PFN_vkVoidFunction(VkInstance, const char *)>(__func__);
    return real ? hooked(name, real(instance, name)) : nullptr;
}
