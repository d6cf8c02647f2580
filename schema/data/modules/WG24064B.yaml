format: lcmqa-module 1
part_number: "WG24064B-TMI-VZ"
maker: Winstar Display
datasheet: WG24064B-TMI-VZ, version 0, 2005-03-23

panel:
  type: STN negative, blue, transmissive
  image: negative
  view_direction: 6 o'clock
  duty: 64
  operating: {min: -20 °C, max: 70 °C, datasheet: section 4}
  storage: {min: -30 °C, max: 80 °C, datasheet: section 4}
backlight: {type: LED, colour: white}

geometry:
  dots: [240, 64]
  dot_size: [0.49 mm, 0.49 mm]
  dot_pitch: [0.53 mm, 0.53 mm]
  active_area: [127.16 mm, 33.88 mm]
  view_area: [133 mm, 39 mm]

# The datasheet does not give the RAM's size: 8 KiB is assumed. The picture takes 1920 bytes.
controller: {type: LC7981, ram_bytes: 8192}

bus:
  type: 6800
  # Section 10. It gives no width for E: the first three are the HD61830's, unconfirmed.
  cycle: 1000 ns
  pulse: 450 ns
  rest: 450 ns
  address_setup: 90 ns
  address_hold: 10 ns
  data_setup: 220 ns
  data_hold: 20 ns
  access: 140 ns

pins:
  1: [VSS, GND]
  2: [VDD, VDD]
  3: [VO, V0]
  4: [RS, RS]
  5: [R/W, RW]
  6: [E, E]
  7: [DB0, DB0]
  8: [DB1, DB1]
  9: [DB2, DB2]
  10: [DB3, DB3]
  11: [DB4, DB4]
  12: [DB5, DB5]
  13: [DB6, DB6]
  14: [DB7, DB7]
  15: [/CS, CS0]
  16: [/RESET, RESET]
  17: [Vee, VEE]
  18: [FGND, NC]
  19: [A, LED-A]
  20: [K, LED-K]

# The LED's figure is the top of the range that the backlight section calls safe.
absolute_max: {vdd: 7 V, drive: 15 V, led_current: 125 mA} # never the drawing's 450 or 660 mA

test:
  vdd_low: 4.75 V
  vdd_high: 5.25 V
  drive_max: 14.5 V
  led_voltage: 3.5 V
  led_current: 100 mA
  vop_cold: 13.9 V
  vop_hot: 11.8 V

limits:
  vdd: {min: 4.75 V, typ: 5 V, max: 5.25 V, datasheet: section 5}
  idd: {min: 12 mA, typ: 16 mA, max: 20 mA, datasheet: section 5}
  vee: {min: -11.5 V, typ: -10 V, max: -8.5 V, policy: the datasheet's value ± 15 %}
  vop: {min: 11.9 V, typ: 12.5 V, max: 13.1 V, policy: the typical value ± 5 %}
  contrast_ratio: {min: 2, typ: 3, policy: the ratio that bounds the viewing angle}
  t_rise: {typ: 200 ms, max: 300 ms, datasheet: section 6}
  t_fall: {typ: 200 ms, max: 300 ms, datasheet: section 6}
  led_current: {min: 80 mA, typ: 100 mA, max: 125 mA, datasheet: section 13}
  led_voltage: {typ: 3.5 V, record: section 13 gives it only for reference}
  luminance: {min: 180 cd/m², typ: 230 cd/m², datasheet: section 13}
  colour_shift: {max: 0.03, policy: CIE xy distance from the approved sample}
  flicker: {max: 5 %, policy: the datasheet gives no figure}
  temperature: {min: 15 °C, max: 35 °C, policy: the datasheet's limits hold near 25 °C}

dimensions:
  view_width:
    {label: View area width, row: 1.4, min: 132.7 mm, typ: 133 mm, max: 133.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  view_height:
    {label: View area height, row: 1.4, min: 38.7 mm, typ: 39 mm, max: 39.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_width:
    {label: Active area width, row: 1.5, min: 126.86 mm, typ: 127.16 mm, max: 127.46 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_height:
    {label: Active area height, row: 1.5, min: 33.58 mm, typ: 33.88 mm, max: 34.18 mm,
     policy: the datasheet's size ± 0.3 mm}
  pcb_width:
    {label: PCB width, row: 2.1, min: 179.5 mm, typ: 180 mm, max: 180.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  pcb_height:
    {label: PCB height, row: 2.1, min: 64.5 mm, typ: 65 mm, max: 65.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  module_height: {label: Module height, row: 2.9, max: 16.0 mm, datasheet: section 3}

inspection: {criteria: winstar-raystar, blemish_tables: [standard, screen-cosmetic]}

not_tested:
  - Logic input and output levels
  - Bus timing at its limits
  - Viewing angle in degrees
  - Drive voltage and function at the ends of the temperature range
  - Backlight reverse voltage and life
