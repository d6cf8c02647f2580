"""Drives the reference board with pyftdi alone, from docs/wiring.md and the parts' datasheets.

It writes two lines to a WH1602B2, reads them back, and prints what it read as JSON.
"""
import json
import sys

from pyftdi.ftdi import Ftdi
from pyftdi.i2c import I2cController, I2cNackError

RS, RW, E, OUTWARD = 0x02, 0x04, 0x08, 0x80
VDD_OFF, BUS_OFF, OTHERS_OFF, FEED, SET_LATCH = 0x0200, 0x0400, 0x1800, 0x2000, 0x4000


class Lcd:
    def __init__(self, url):
        self.ftdi = Ftdi()
        self.ftdi.open_mpsse_from_url(url, direction=0xFE, initial=OUTWARD, frequency=1e6)

    @staticmethod
    def control(pins):
        """The pins, held for one clock."""
        return bytes([Ftdi.SET_BITS_LOW, pins, 0xFE, Ftdi.CLK_BITS_NO_DATA, 0])

    def read_now(self, rs):
        self.ftdi.write_data(bytes([Ftdi.SET_BITS_HIGH, 0, 0]) + self.control(RW | rs)
                             + self.control(RW | rs | E) + bytes([Ftdi.GET_BITS_HIGH])
                             + self.control(RW | rs) + bytes([Ftdi.SEND_IMMEDIATE]))
        return self.ftdi.read_data_bytes(1, 4)[0]

    def await_ready(self):
        if all(self.read_now(0) & 0x80 for _ in range(200)):
            raise TimeoutError("the module stays busy")

    def read(self):
        self.await_ready()
        return self.read_now(RS)

    def write(self, rs, data):
        for byte in data:
            self.await_ready()
            self.ftdi.write_data(self.control(OUTWARD | rs)
                                 + bytes([Ftdi.SET_BITS_HIGH, byte, 0xFF])
                                 + self.control(OUTWARD | rs | E) + self.control(OUTWARD | rs))


def answers(i2c, address):
    i2c.write_gpio(OTHERS_OFF | (FEED if address % 2 else 0))
    try:
        i2c.get_port(address).read(1)
    except I2cNackError:
        return False
    return True


def main(serial, *lines):
    lcd = Lcd(f"ftdi://ftdi:2232h:{serial}/1")
    i2c = I2cController()
    i2c.configure(f"ftdi://ftdi:2232h:{serial}/2", frequency=100000)
    pins = i2c.get_gpio()
    pins.set_direction(0x7E00, 0x7E00)
    pins.write(VDD_OFF | BUS_OFF | OTHERS_OFF)
    i2c.get_port(0x60).write([0x40, 0x0E, 0x8F])
    pins.write(BUS_OFF | OTHERS_OFF | SET_LATCH)
    pins.write(OTHERS_OFF | FEED)

    lcd.write(0, [0x38, 0x0C, 0x01, 0x06])
    for address, line in zip([0x80, 0xC0], lines):
        lcd.write(0, [address])
        lcd.write(RS, line.encode())
    lcd.write(0, [0x80])
    monitor = i2c.get_port(0x40)
    print(json.dumps({
        "read_back": bytes(lcd.read() for _ in lines[0]).decode(),
        "maker": monitor.read_from(0xFE, 2).hex(),
        "id": monitor.read_from(0xFF, 2).hex(),
        "vdd": int.from_bytes(monitor.read_from(0x02, 2), "big") * 0.00125,
        "answering": [address for address in range(0x40, 0x61) if answers(i2c, address)],
    }))
    i2c.close()
    lcd.ftdi.close()


if __name__ == "__main__":
    main(*sys.argv[1:])
