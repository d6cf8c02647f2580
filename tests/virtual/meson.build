unit_tests = ['violations', 'controllers', 'instruments', 'usb', 'units', 'inspector']
test_support = declare_dependency(sources: files('host.c'))

subdir('libusb')

benchmark('virtual-bench', executable('time-virtual-bench', 'time-bench.c', 'host.c',
                                      dependencies: virtual, build_by_default: false),
          suite: 'virtual')
