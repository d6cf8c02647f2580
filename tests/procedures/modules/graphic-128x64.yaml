# A made-up module that the tests add from its file alone.
format: lcmqa-module 1
part_number: TEST-12864
maker: None
datasheet: none

panel:
  type: STN positive, grey, transmissive
  image: positive
  view_direction: 6 o'clock
  duty: 64
  operating: {min: -20 °C, max: 70 °C, datasheet: section 4}
  storage: {min: -30 °C, max: 80 °C, datasheet: section 4}
backlight: {type: LED, colour: white}

geometry:
  dots: [128, 64]
  dot_size: [0.46 mm, 0.46 mm]
  dot_pitch: [0.5 mm, 0.5 mm]
  active_area: [64 mm, 32 mm]
  view_area: [70 mm, 39 mm]

controller: {type: NT7108, chips: 2, ram_bytes: 1024}

bus:
  type: 6800
  # Section 9.
  cycle: 1000 ns
  pulse: 450 ns
  rest: 450 ns
  address_setup: 140 ns
  address_hold: 10 ns
  data_setup: 140 ns
  data_hold: 10 ns
  access: 320 ns
  # The datasheet names the selects active-low and lists them as high, and boards differ.
  select_active: high

pins:
  1: [VSS, GND]
  2: [VDD, VDD]
  3: [Vo, V0]
  4: [Vee, VEE]
  5: [RS, RS]
  6: [R/W, RW]
  7: [E, E]
  8: [DB0, DB0]
  9: [DB1, DB1]
  10: [DB2, DB2]
  11: [DB3, DB3]
  12: [DB4, DB4]
  13: [DB5, DB5]
  14: [DB6, DB6]
  15: [DB7, DB7]
  16: [/CS1, CS0]
  17: [/CS2, CS1]
  18: [NC, NC]
  19: [/RST, RESET]
  20: [A, LED-A]
  21: [K, LED-K]

# The LED's figure is the top of the range that the backlight section calls safe.
absolute_max: {vdd: 5.5 V, drive: 9.6 V, led_current: 150 mA}

test:
  vdd_low: 4.5 V
  vdd_high: 5.45 V # the datasheet's 5.5 V is also the absolute maximum
  drive_max: 9.3 V
  led_voltage: 3.5 V
  led_current: 100 mA

limits:
  vdd: {min: 4.5 V, typ: 5 V, max: 5.5 V, datasheet: section 5}
  idd: {min: 4 mA, typ: 8 mA, max: 12 mA, policy: the typical value ± 50 %}
  vee: {typ: -5 V, max: -3.6 V, policy: enough for the highest drive}
  vop: {min: 8.1 V, typ: 8.35 V, max: 8.6 V, datasheet: section 5}
  contrast_ratio: {min: 2, typ: 3, policy: the ratio that bounds the viewing angle}
  t_rise: {typ: 200 ms, max: 300 ms, datasheet: section 6}
  t_fall: {typ: 200 ms, max: 300 ms, datasheet: section 6}
  led_current: {min: 80 mA, typ: 100 mA, max: 150 mA, datasheet: section 13}
  led_voltage: {typ: 3.5 V, record: section 13 gives it only for reference}
  luminance: {min: 500 cd/m², typ: 600 cd/m², datasheet: section 13}
  colour_shift: {max: 0.03, policy: CIE xy distance from the approved sample}
  flicker: {max: 5 %, policy: the datasheet gives no figure}
  temperature: {min: 15 °C, max: 35 °C, policy: the datasheet's limits hold near 25 °C}

dimensions:
  pcb_width: {label: PCB width, row: 2.1, min: 97.5 mm, typ: 98 mm, max: 98.5 mm, policy: made up}

inspection: {criteria: winstar-raystar, blemish_tables: [standard]}
