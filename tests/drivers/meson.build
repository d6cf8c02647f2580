unit_tests = ['bus', 'readers', 'pictures', 'faults']
test_support = declare_dependency(sources: files('socket.c'), dependencies: display_readers)

benchmark('frame', executable('time-frame', 'time-frame.c', 'socket.c', dependencies: station,
                              build_by_default: false), suite: 'drivers')
