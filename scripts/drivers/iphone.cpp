// SwiftShader, cut down to what the Metal backend reports on an A11, the GPU of the iPhone 8.
//
// Like that GPU it acts as a tiler. It has lazily allocated memory, and an attachment that a pass
// does not load starts with rubbish, where a software driver would keep the old pixels.
#include "disguise.h"

static const char *realLibrary()
{
    return "libvk_swiftshader.so";
}

static void change(VkPhysicalDeviceProperties &properties)
{
    strcpy(properties.deviceName, "Disguised iPhone GPU");
    properties.vendorID = 0x106b;
    properties.deviceType = VK_PHYSICAL_DEVICE_TYPE_INTEGRATED_GPU;
    // Later versions require features that are taken away below.
    properties.apiVersion = VK_API_VERSION_1_1;
    VkPhysicalDeviceLimits &limits = properties.limits;
    const auto cap = [](uint32_t &limit, uint32_t most) { limit = std::min(limit, most); };
    cap(limits.maxPerStageDescriptorUniformBuffers, 10);
    cap(limits.maxPerStageDescriptorSamplers, 16);
    cap(limits.maxPerStageDescriptorStorageBuffers, 8);
    cap(limits.maxPerStageDescriptorStorageImages, 8);
    cap(limits.maxUniformBufferRange, 65536);
    cap(limits.maxStorageBufferRange, 256 * mebibyte);
    cap(limits.maxVertexOutputComponents, 124);
    cap(limits.maxDrawIndirectCount, 1);
}

static VkPhysicalDeviceMemoryProperties memoryProperties()
{
    return {
        3,
        {{deviceLocal, 0}, {deviceLocal | hostCached, 0}, {deviceLocal | VK_MEMORY_PROPERTY_LAZILY_ALLOCATED_BIT, 0}},
        1,
        {{2 * gibibyte, VK_MEMORY_HEAP_DEVICE_LOCAL_BIT}},
    };
}

static uint32_t memoryTypesForBuffers()
{
    return 0b011;
}

static uint32_t memoryTypesForImages(VkImageUsageFlags usage)
{
    return usage & VK_IMAGE_USAGE_TRANSIENT_ATTACHMENT_BIT ? 0b101 : 0b001;
}

// Features and extensions.

static void change(VkPhysicalDeviceFeatures &features)
{
    features.geometryShader = features.tessellationShader = features.wideLines = VK_FALSE;
    features.multiDrawIndirect = features.textureCompressionBC = VK_FALSE;
}

REPLACE(void, vkGetPhysicalDeviceFeatures, VkPhysicalDevice gpu, VkPhysicalDeviceFeatures *out)
{
    real_vkGetPhysicalDeviceFeatures(gpu, out);
    change(*out);
}

REPLACE(void, vkGetPhysicalDeviceFeatures2, VkPhysicalDevice gpu, VkPhysicalDeviceFeatures2 *out)
{
    real_vkGetPhysicalDeviceFeatures2(gpu, out);
    change(out->features);
    if (auto views = findInChain<VkPhysicalDeviceMultiviewFeatures>(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_MULTIVIEW_FEATURES))
        views->multiview = VK_FALSE;
    if (auto subset = findInChain<VkPhysicalDevicePortabilitySubsetFeaturesKHR>(out, VK_STRUCTURE_TYPE_PHYSICAL_DEVICE_PORTABILITY_SUBSET_FEATURES_KHR)) {
        *subset = {
            .sType = subset->sType,
            .pNext = subset->pNext,
            .constantAlphaColorBlendFactors = VK_TRUE,
            .events = VK_TRUE,
            .imageViewFormatReinterpretation = VK_TRUE,
            .imageViewFormatSwizzle = VK_TRUE,
            .imageView2DOn3DImage = VK_TRUE,
            .multisampleArrayImage = VK_TRUE,
            .mutableComparisonSamplers = VK_TRUE,
            .separateStencilMaskRef = VK_TRUE,
        };
    }
}

REPLACE(VkResult, vkEnumerateDeviceExtensionProperties, VkPhysicalDevice gpu, const char *layer, uint32_t *count, VkExtensionProperties *out)
{
    uint32_t realCount = 0;
    real_vkEnumerateDeviceExtensionProperties(gpu, layer, &realCount, nullptr);
    std::vector<VkExtensionProperties> all(realCount);
    real_vkEnumerateDeviceExtensionProperties(gpu, layer, &realCount, all.data());
    std::erase_if(all, [](const VkExtensionProperties &extension) {
        const std::string_view name = extension.extensionName;
        return name == VK_KHR_DEPTH_STENCIL_RESOLVE_EXTENSION_NAME || name == VK_KHR_DYNAMIC_RENDERING_EXTENSION_NAME
            || name == VK_KHR_DRAW_INDIRECT_COUNT_EXTENSION_NAME;
    });
    all.push_back({VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME, 1});
    *count = out ? std::min<uint32_t>(*count, all.size()) : all.size();
    if (out)
        std::copy_n(all.begin(), *count, out);
    return *count < all.size() ? VK_INCOMPLETE : VK_SUCCESS;
}

REPLACE(VkResult, vkCreateDevice, VkPhysicalDevice gpu, const VkDeviceCreateInfo *info, Allocator allocator, VkDevice *out)
{
    std::vector<const char *> names(info->ppEnabledExtensionNames, info->ppEnabledExtensionNames + info->enabledExtensionCount);
    std::erase_if(names, [](std::string_view name) { return name == VK_KHR_PORTABILITY_SUBSET_EXTENSION_NAME; });
    VkDeviceCreateInfo passed = *info;
    passed.enabledExtensionCount = names.size();
    passed.ppEnabledExtensionNames = names.data();
    return real_vkCreateDevice(gpu, &passed, allocator, out);
}

// Formats.

static bool exists(VkFormat format)
{
    const bool isBc = format >= VK_FORMAT_BC1_RGB_UNORM_BLOCK && format <= VK_FORMAT_BC7_SRGB_BLOCK;
    return !isBc && format != VK_FORMAT_D24_UNORM_S8_UINT && format != VK_FORMAT_X8_D24_UNORM_PACK32;
}

static bool isWideColor(VkFormat format)
{
    return format >= VK_FORMAT_R32_UINT && format <= VK_FORMAT_R32G32B32A32_SFLOAT;
}

static void change(VkFormat format, VkFormatProperties &properties)
{
    if (!exists(format))
        properties = {};
    if (isWideColor(format) || format == VK_FORMAT_D32_SFLOAT || format == VK_FORMAT_D32_SFLOAT_S8_UINT)
        properties.optimalTilingFeatures &= ~VK_FORMAT_FEATURE_SAMPLED_IMAGE_FILTER_LINEAR_BIT;
    if (format == VK_FORMAT_R32G32B32A32_SFLOAT)
        properties.optimalTilingFeatures &= ~VK_FORMAT_FEATURE_COLOR_ATTACHMENT_BLEND_BIT;
}

REPLACE(void, vkGetPhysicalDeviceFormatProperties, VkPhysicalDevice gpu, VkFormat format, VkFormatProperties *out)
{
    real_vkGetPhysicalDeviceFormatProperties(gpu, format, out);
    change(format, *out);
}

REPLACE(void, vkGetPhysicalDeviceFormatProperties2, VkPhysicalDevice gpu, VkFormat format, VkFormatProperties2 *out)
{
    real_vkGetPhysicalDeviceFormatProperties2(gpu, format, out);
    change(format, out->formatProperties);
    // The 64-bit flags repeat the others in their low bits.
    if (auto wide = findInChain<VkFormatProperties3>(out, VK_STRUCTURE_TYPE_FORMAT_PROPERTIES_3))
        wide->optimalTilingFeatures &= ~VkFlags64(0x7fffffff) | out->formatProperties.optimalTilingFeatures;
}

REPLACE(VkResult, vkGetPhysicalDeviceImageFormatProperties, VkPhysicalDevice gpu, VkFormat format, VkImageType type,
        VkImageTiling tiling, VkImageUsageFlags usage, VkImageCreateFlags flags, VkImageFormatProperties *out)
{
    const VkResult result = real_vkGetPhysicalDeviceImageFormatProperties(gpu, format, type, tiling, usage, flags, out);
    if (isWideColor(format))
        out->sampleCounts &= VK_SAMPLE_COUNT_1_BIT;
    return exists(format) ? result : VK_ERROR_FORMAT_NOT_SUPPORTED;
}

// Attachments that are not loaded are cleared to rubbish.

enum class Rubbish { none, color, depth, stencil, depthAndStencil };
static std::map<VkRenderPass, std::vector<Rubbish>> rubbishOfPass;

template <typename Info, typename Create>
static VkResult createPass(Create create, VkDevice device, Info info, Allocator allocator, VkRenderPass *out)
{
    std::vector attachments(info.pAttachments, info.pAttachments + info.attachmentCount);
    std::vector<Rubbish> rubbish;
    const auto spoil = [](VkAttachmentLoadOp &load) {
        const bool isUndefined = load == VK_ATTACHMENT_LOAD_OP_DONT_CARE;
        if (isUndefined)
            load = VK_ATTACHMENT_LOAD_OP_CLEAR;
        return isUndefined;
    };
    for (auto &attachment : attachments) {
        const bool isDepth = attachment.format >= VK_FORMAT_D16_UNORM && attachment.format <= VK_FORMAT_D32_SFLOAT_S8_UINT;
        const bool first = spoil(attachment.loadOp);
        if (isDepth && attachment.format >= VK_FORMAT_S8_UINT && spoil(attachment.stencilLoadOp))
            rubbish.push_back(first ? Rubbish::depthAndStencil : Rubbish::stencil);
        else
            rubbish.push_back(!first ? Rubbish::none : isDepth ? Rubbish::depth : Rubbish::color);
    }
    info.pAttachments = attachments.data();
    const VkResult result = create(device, &info, allocator, out);
    std::lock_guard lock(tables);
    if (result == VK_SUCCESS)
        rubbishOfPass[*out] = rubbish;
    return result;
}

REPLACE(VkResult, vkCreateRenderPass, VkDevice device, const VkRenderPassCreateInfo *info, Allocator allocator, VkRenderPass *out)
{
    return createPass(real_vkCreateRenderPass, device, *info, allocator, out);
}

REPLACE(VkResult, vkCreateRenderPass2, VkDevice device, const VkRenderPassCreateInfo2 *info, Allocator allocator, VkRenderPass *out)
{
    return createPass(real_vkCreateRenderPass2, device, *info, allocator, out);
}

REPLACE(void, vkDestroyRenderPass, VkDevice device, VkRenderPass pass, Allocator allocator)
{
    std::lock_guard lock(tables);
    rubbishOfPass.erase(pass);
    real_vkDestroyRenderPass(device, pass, allocator);
}

REPLACE(void, vkCmdBeginRenderPass, VkCommandBuffer commands, const VkRenderPassBeginInfo *info, VkSubpassContents contents)
{
    std::lock_guard lock(tables);
    const std::vector<Rubbish> &rubbish = rubbishOfPass.at(info->renderPass);
    std::vector values(info->pClearValues, info->pClearValues + info->clearValueCount);
    values.resize(rubbish.size());
    for (size_t index = 0; index < rubbish.size(); ++index) {
        if (rubbish[index] == Rubbish::color)
            values[index].color = {{1, 0, 1, 1}};
        if (rubbish[index] == Rubbish::depth || rubbish[index] == Rubbish::depthAndStencil)
            values[index].depthStencil.depth = 0.3f;
        if (rubbish[index] == Rubbish::stencil || rubbish[index] == Rubbish::depthAndStencil)
            values[index].depthStencil.stencil = 0x5a;
    }
    VkRenderPassBeginInfo passed = *info;
    passed.clearValueCount = values.size();
    passed.pClearValues = values.data();
    real_vkCmdBeginRenderPass(commands, &passed, contents);
}

static std::span<const Hook> ownHooks()
{
    static const Hook hooks[] = {
        HOOK(vkGetPhysicalDeviceFeatures), HOOK(vkGetPhysicalDeviceFeatures2),
        HOOK(vkEnumerateDeviceExtensionProperties), HOOK(vkCreateDevice),
        HOOK(vkGetPhysicalDeviceFormatProperties), HOOK(vkGetPhysicalDeviceFormatProperties2),
        HOOK(vkGetPhysicalDeviceImageFormatProperties), HOOK(vkCreateRenderPass),
        HOOK(vkCreateRenderPass2), HOOK(vkDestroyRenderPass), HOOK(vkCmdBeginRenderPass),
    };
    return hooks;
}
