# A made-up module that the tests add from its file alone.
format: lcmqa-module 1
part_number: TEST-2004
maker: None
datasheet: none

panel:
  type: STN negative, blue, transmissive
  image: negative
  view_direction: 6 o'clock
  duty: 16
  operating: {min: -20 °C, max: 70 °C, datasheet: section 4}
  storage: {min: -30 °C, max: 80 °C, datasheet: section 4}
backlight: {type: LED, colour: white}

geometry:
  characters: [20, 4]
  character_pitch: [3.55 mm, 5.95 mm]
  dot_size: [0.55 mm, 0.65 mm]
  dot_pitch: [0.6 mm, 0.7 mm]
  active_area: [70.4 mm, 23.4 mm]
  view_area: [77 mm, 26.5 mm]

controller: {type: ST7066U, ram_bytes: 80}

bus:
  type: 6800-4bit
  # Section 12.
  cycle: 1200 ns
  pulse: 140 ns
  address_setup: 0 ns
  address_hold: 10 ns
  data_setup: 40 ns
  data_hold: 10 ns
  access: 100 ns

pins:
  1: [VSS, GND]
  2: [VDD, VDD]
  3: [VO, V0]
  4: [RS, RS]
  5: [R/W, RW]
  6: [E, E]
  7: [DB0, NC]
  8: [DB1, NC]
  9: [DB2, NC]
  10: [DB3, NC]
  11: [DB4, DB4]
  12: [DB5, DB5]
  13: [DB6, DB6]
  14: [DB7, DB7]
  15: [A, LED-A]
  16: [K, LED-K]

# The LED's figure is the top of the range that the backlight section calls safe.
absolute_max: {vdd: 7 V, drive: 13 V, led_current: 20 mA}

test:
  vdd_low: 4.5 V
  vdd_high: 5.5 V
  drive_max: 4.9 V # V0 cannot go below ground
  led_voltage: 3.5 V
  led_current: 16 mA
  vop_cold: 5.2 V
  vop_hot: 3.2 V

limits:
  vdd: {min: 4.5 V, typ: 5 V, max: 5.5 V, datasheet: section 5}
  idd: {min: 1.0 mA, typ: 1.2 mA, max: 1.5 mA, datasheet: section 5}
  vop: {min: 3.4 V, typ: 3.7 V, max: 4.0 V, policy: the typical value ± 8 %}
  contrast_ratio: {min: 2, typ: 3, policy: the ratio that bounds the viewing angle}
  t_rise: {typ: 150 ms, max: 200 ms, datasheet: section 6}
  t_fall: {typ: 150 ms, max: 200 ms, datasheet: section 6}
  led_current: {min: 12.8 mA, typ: 16 mA, max: 20 mA, datasheet: section 15}
  led_voltage: {typ: 3.5 V, record: section 15 gives it only for reference}
  luminance: {min: 212 cd/m², typ: 265 cd/m², datasheet: section 15}
  colour_shift: {max: 0.03, policy: CIE xy distance from the approved sample}
  flicker: {max: 5 %, policy: the datasheet gives no figure}
  temperature: {min: 15 °C, max: 35 °C, policy: the datasheet's limits hold near 25 °C}

dimensions:
  pcb_width: {label: PCB width, row: 2.1, min: 97.5 mm, typ: 98 mm, max: 98.5 mm, policy: made up}

inspection: {criteria: winstar-raystar, blemish_tables: [standard]}
