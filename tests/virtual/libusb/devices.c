/* libusb's calls that find, describe, open and claim devices. */
#include "boards.h"

#define ENDPOINT(address)                                                                          \
    {                                                                                              \
        LIBUSB_DT_ENDPOINT_SIZE, LIBUSB_DT_ENDPOINT, address, LIBUSB_TRANSFER_TYPE_BULK, 512       \
    }

static const struct libusb_endpoint_descriptor endpoints[] = {ENDPOINT(0x81), ENDPOINT(0x02),
                                                              ENDPOINT(0x83), ENDPOINT(0x04)};
static const struct libusb_interface_descriptor settings[] = {
    {LIBUSB_DT_INTERFACE_SIZE, LIBUSB_DT_INTERFACE, 0, 0, 2, 0xFF, 0xFF, 0xFF, 2, endpoints},
    {LIBUSB_DT_INTERFACE_SIZE, LIBUSB_DT_INTERFACE, 1, 0, 2, 0xFF, 0xFF, 0xFF, 2, endpoints + 2},
};
static const struct libusb_interface interfaces[] = {{settings, 1}, {settings + 1, 1}};

int
libusb_init(libusb_context **context)
{
    if (context != NULL)
        *context = (libusb_context *)boards_all();
    return 0;
}

void
libusb_exit(libusb_context *context)
{
}

void
libusb_set_debug(libusb_context *context, int level)
{
}

ssize_t
libusb_get_device_list(libusb_context *context, libusb_device ***list)
{
    *list = boards_all();
    return g_strv_length((char **)*list);
}

void
libusb_free_device_list(libusb_device **list, int unref_devices)
{
}

libusb_device *
libusb_ref_device(libusb_device *device)
{
    return device;
}

void
libusb_unref_device(libusb_device *device)
{
}

libusb_device *
libusb_get_parent(libusb_device *device)
{
    return NULL;
}

uint8_t
libusb_get_bus_number(libusb_device *device)
{
    return 1;
}

uint8_t
libusb_get_device_address(libusb_device *device)
{
    uint8_t index = 0;

    while (boards_all()[index] != device)
        index++;
    return 2 + index;
}

int
libusb_get_device_descriptor(libusb_device *device, struct libusb_device_descriptor *descriptor)
{
    *descriptor = (struct libusb_device_descriptor){
        .bLength = LIBUSB_DT_DEVICE_SIZE,
        .bDescriptorType = LIBUSB_DT_DEVICE,
        .bcdUSB = 0x0200,
        .bMaxPacketSize0 = 64,
        .idVendor = 0x0403,
        .idProduct = device->ft232h ? 0x6014 : 0x6010,
        .bcdDevice = device->ft232h ? 0x0900 : 0x0700,
        .iManufacturer = 1,
        .iProduct = 2,
        .iSerialNumber = device->serial != NULL ? 3 : 0,
        .bNumConfigurations = 1,
    };
    return 0;
}

int
libusb_get_config_descriptor(libusb_device *device, uint8_t index,
                             struct libusb_config_descriptor **descriptor)
{
    if (index != 0)
        return LIBUSB_ERROR_NOT_FOUND;
    *descriptor = g_new(struct libusb_config_descriptor, 1);
    **descriptor = (struct libusb_config_descriptor){
        .bLength = LIBUSB_DT_CONFIG_SIZE,
        .bDescriptorType = LIBUSB_DT_CONFIG,
        .bNumInterfaces = device->bench->usb.channels,
        .bConfigurationValue = 1,
        .bmAttributes = 0x80,
        .MaxPower = 250,
        .interface = interfaces,
    };
    return 0;
}

void
libusb_free_config_descriptor(struct libusb_config_descriptor *descriptor)
{
    g_free(descriptor);
}

int
libusb_open(libusb_device *device, libusb_device_handle **handle)
{
    if (device->forbidden)
        return LIBUSB_ERROR_ACCESS;
    *handle = g_new0(libusb_device_handle, 1);
    (*handle)->device = device;
    return 0;
}

void
libusb_close(libusb_device_handle *handle)
{
    g_free(handle);
}

int
libusb_get_configuration(libusb_device_handle *handle, int *configuration)
{
    *configuration = 1;
    return 0;
}

int
libusb_set_configuration(libusb_device_handle *handle, int configuration)
{
    return configuration == 1 ? 0 : LIBUSB_ERROR_NOT_FOUND;
}

int
libusb_set_interface_alt_setting(libusb_device_handle *handle, int number, int setting)
{
    return setting == 0 ? 0 : LIBUSB_ERROR_NOT_FOUND;
}

static Interface *
interface_of(libusb_device_handle *handle, int number)
{
    libusb_device *device = handle->device;

    return (guint)number < device->bench->usb.channels ? &device->interfaces[number] : NULL;
}

int
libusb_kernel_driver_active(libusb_device_handle *handle, int number)
{
    const Interface *interface = interface_of(handle, number);

    return interface != NULL && interface->kernel_driver;
}

int
libusb_detach_kernel_driver(libusb_device_handle *handle, int number)
{
    if (!libusb_kernel_driver_active(handle, number))
        return LIBUSB_ERROR_NOT_FOUND;
    interface_of(handle, number)->kernel_driver = FALSE;
    return 0;
}

int
libusb_attach_kernel_driver(libusb_device_handle *handle, int number)
{
    Interface *interface = interface_of(handle, number);

    if (interface == NULL)
        return LIBUSB_ERROR_NOT_FOUND;
    if (handle->device->busy || interface->claimed || interface->kernel_driver)
        return LIBUSB_ERROR_BUSY;
    interface->kernel_driver = TRUE;
    return 0;
}

int
libusb_set_auto_detach_kernel_driver(libusb_device_handle *handle, int enable)
{
    handle->auto_detach = enable;
    return 0;
}

int
libusb_claim_interface(libusb_device_handle *handle, int number)
{
    Interface *interface = interface_of(handle, number);

    if (interface == NULL)
        return LIBUSB_ERROR_NOT_FOUND;
    if (handle->auto_detach)
        libusb_detach_kernel_driver(handle, number);
    if (handle->device->busy || interface->claimed || interface->kernel_driver)
        return LIBUSB_ERROR_BUSY;
    interface->claimed = TRUE;
    handle->device->claims++;
    boards_lend_clock(handle->device);
    return 0;
}

int
libusb_release_interface(libusb_device_handle *handle, int number)
{
    Interface *interface = interface_of(handle, number);

    if (interface == NULL || !interface->claimed)
        return LIBUSB_ERROR_NOT_FOUND;
    interface->claimed = FALSE;
    if (handle->auto_detach)
        libusb_attach_kernel_driver(handle, number);
    return 0;
}
