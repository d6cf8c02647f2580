# The reliability stresses of the wide-temperature modules (-20 to 70 °C).
#
# duration:  the least time between `reliability in` and `reliability out`.
# recovery:  the rest at room conditions before the unit may be tested again.
# The stress named `esd` fills the feedback sheet's ESD row.
format: lcmqa-reliability 1

stresses:
  high-temperature-storage:
    title: High temperature storage
    condition: 80 °C, unpowered
    duration: 200 h
    recovery: 4 h
  low-temperature-storage:
    title: Low temperature storage
    condition: -30 °C, unpowered, no condensation
    duration: 200 h
    recovery: 4 h
  high-temperature-operation:
    title: High temperature operation
    condition: 70 °C, powered
    duration: 200 h
  low-temperature-operation:
    title: Low temperature operation
    condition: -20 °C, powered, no condensation
    duration: 200 h
  humidity:
    title: High temperature and humidity
    condition: 60 °C, 90 % RH, unpowered, no condensation; the polarizer is not judged
    duration: 96 h
    recovery: 4 h
  thermal-shock:
    title: Thermal shock
    condition: 10 cycles of -20 °C for 30 min, 25 °C for 5 min, 70 °C for 30 min
    duration: 10.83 h # 10 × 65 min
  vibration:
    title: Vibration
    # Some of the datasheets print 15 mm, a slip.
    condition: 1.5 mm total amplitude, 10 to 55 Hz in 60 s, 15 min each in X, Y and Z, unpacked
    duration: 0.75 h
  esd:
    title: Static electricity
    condition: 800 V from 100 pF through 1.5 kΩ, once, to the terminals
    duration: 0 h
