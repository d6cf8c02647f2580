# It has libusb's soname, and a folder of its own for LD_LIBRARY_PATH. It is never installed.
shared_library('usb-1.0', 'boards.c', 'devices.c', 'transfers.c', soversion: 0,
               dependencies: [virtual,
                              dependency('libusb-1.0').partial_dependency(compile_args: true)],
               link_args: '-Wl,--exclude-libs,ALL')
