/* libusb's transfers, answered as an FT2232H would. */
#include "boards.h"

#define PACKET 512
#define STATUS_BYTES 2
#define BITMODE_MPSSE 2

enum {
    SIO_RESET = 0x00,
    SIO_POLL_MODEM_STATUS = 0x05,
    SIO_SET_LATENCY = 0x09,
    SIO_GET_LATENCY = 0x0A,
    SIO_SET_BITMODE = 0x0B,
};

enum {
    RESET_BOTH,
    RESET_TO_CHIP,
    RESET_FROM_CHIP,
};

static const guint8 status_bytes[STATUS_BYTES] = {0x32, 0x60};

static const char *
string_at(const libusb_device *device, guint index)
{
    const char *strings[] = {NULL, "FTDI", device->ft232h ? "Single RS232-HS" : "Dual RS232-HS",
                             device->serial};

    return index < G_N_ELEMENTS(strings) ? strings[index] : NULL;
}

int
libusb_get_string_descriptor_ascii(libusb_device_handle *handle, uint8_t index, unsigned char *data,
                                   int length)
{
    const char *text = string_at(handle->device, index);

    if (text == NULL)
        return index == 0 ? LIBUSB_ERROR_INVALID_PARAM : LIBUSB_ERROR_PIPE;
    g_strlcpy((char *)data, text, length);
    return (int)strlen((char *)data);
}

static int
answer(const guint8 *bytes, gsize count, unsigned char *data, uint16_t length)
{
    memcpy(data, bytes, MIN(count, length));
    return MIN(count, length);
}

static int
get_string_descriptor(const libusb_device *device, guint index, unsigned char *data,
                      uint16_t length)
{
    static const guint8 languages[] = {4, LIBUSB_DT_STRING, 0x09, 0x04};
    const char *text = string_at(device, index);
    guint8 descriptor[254] = {2, LIBUSB_DT_STRING};

    if (index == 0)
        return answer(languages, sizeof languages, data, length);
    if (text == NULL)
        return LIBUSB_ERROR_PIPE;
    for (; *text != '\0' && descriptor[0] < sizeof descriptor; descriptor[0] += 2)
        descriptor[descriptor[0]] = *text++;
    return answer(descriptor, descriptor[0], data, length);
}

int
libusb_control_transfer(libusb_device_handle *handle, uint8_t type, uint8_t request, uint16_t value,
                        uint16_t index, unsigned char *data, uint16_t length, unsigned int timeout)
{
    libusb_device *device = handle->device;
    SimUsb *usb = &device->bench->usb;
    Channel channel = (index & 0xFF) == 2 && usb->channels == 2 ? CHANNEL_B : CHANNEL_A;
    SimEngine *engine = &usb->engines[channel];
    Interface *interface = &device->interfaces[channel];

    if (usb->board->host_lost)
        return LIBUSB_ERROR_NO_DEVICE;
    if (type == LIBUSB_ENDPOINT_IN && request == LIBUSB_REQUEST_GET_DESCRIPTOR &&
        value >> 8 == LIBUSB_DT_STRING)
        return get_string_descriptor(device, value & 0xFF, data, length);
    if ((type & 0x60) != LIBUSB_REQUEST_TYPE_VENDOR)
        return LIBUSB_ERROR_PIPE;
    sim_usb_sleep(usb, 250 * US);
    if (request == SIO_GET_LATENCY)
        return answer(&interface->latency_ms, 1, data, length);
    if (request == SIO_POLL_MODEM_STATUS)
        return answer(status_bytes, STATUS_BYTES, data, length);
    if (type & LIBUSB_ENDPOINT_IN)
        return LIBUSB_ERROR_PIPE;
    if (request == SIO_RESET && value != RESET_FROM_CHIP)
        engine->n_commands = engine->next;
    if (request == SIO_RESET && value != RESET_TO_CHIP)
        engine->n_replies = engine->released = 0;
    if (request == SIO_SET_LATENCY)
        interface->latency_ms = MAX(value & 0xFF, 1);
    if (request == SIO_SET_BITMODE) {
        boards_note_glass(device);
        interface->in_mpsse = value >> 8 == BITMODE_MPSSE;
        sim_engine_reset(engine);
    }
    return 0;
}

/* Each packet starts with the status bytes, and a short one ends the transfer. */
static int
receive(libusb_device *device, Channel channel, unsigned char *data, int length, int *done)
{
    guint8 payload[FIFO_BYTES];
    gsize count = MIN(length / PACKET * PACKET_BYTES, FIFO_BYTES), sent = 0;

    if (length < PACKET)
        return LIBUSB_ERROR_OVERFLOW;
    if (device->short_reads)
        count = chance_next(&device->chance) % 3 == 0 ? 0 : 1U << chance_next(&device->chance) % 9;
    if (!sim_usb_receive(&device->bench->usb, channel, payload, &count,
                         device->interfaces[channel].latency_ms, NULL))
        return device->bench->board.host_lost ? LIBUSB_ERROR_NO_DEVICE : LIBUSB_ERROR_IO;
    device->empty_reads += count == 0;
    do {
        gsize part = MIN(count - sent, PACKET_BYTES);

        memcpy(data + *done, status_bytes, STATUS_BYTES);
        memcpy(data + *done + STATUS_BYTES, payload + sent, part);
        *done += STATUS_BYTES + part;
        sent += part;
    } while (sent < count);
    return 0;
}

int
libusb_bulk_transfer(libusb_device_handle *handle, unsigned char endpoint, unsigned char *data,
                     int length, int *done, unsigned int timeout)
{
    libusb_device *device = handle->device;
    Channel channel = (endpoint & 0x7F) > 2 ? CHANNEL_B : CHANNEL_A;

    *done = 0;
    if (!device->interfaces[channel].claimed)
        return LIBUSB_ERROR_IO;
    if (endpoint & LIBUSB_ENDPOINT_IN)
        return receive(device, channel, data, length, done);
    /* In any other mode the bytes leave through the UART. */
    if (device->interfaces[channel].in_mpsse &&
        !sim_usb_write(&device->bench->usb, channel, data, length, NULL))
        return device->bench->board.host_lost ? LIBUSB_ERROR_NO_DEVICE : LIBUSB_ERROR_IO;
    *done = length;
    return 0;
}

const char *
libusb_strerror(int code)
{
    return code == LIBUSB_ERROR_ACCESS ? "Access denied"
           : code == LIBUSB_ERROR_BUSY ? "Resource busy"
                                       : "Other error";
}

struct libusb_transfer *
libusb_alloc_transfer(int iso_packets)
{
    return NULL;
}

/* libftdi1 and pyusb will not load without these, and neither lcmqa nor pyftdi calls them. The
 * assembler's names keep them apart from their prototypes. */
#define UNSUPPORTED(name)                                                                          \
    int unsupported_##name(void) __asm__("libusb_" #name);                                         \
    int unsupported_##name(void)                                                                   \
    {                                                                                              \
        return LIBUSB_ERROR_NOT_SUPPORTED;                                                         \
    }

UNSUPPORTED(cancel_transfer)
UNSUPPORTED(clear_halt)
UNSUPPORTED(free_transfer)
UNSUPPORTED(get_max_iso_packet_size)
UNSUPPORTED(handle_events)
UNSUPPORTED(handle_events_timeout)
UNSUPPORTED(handle_events_timeout_completed)
UNSUPPORTED(interrupt_transfer)
UNSUPPORTED(reset_device)
UNSUPPORTED(submit_transfer)
