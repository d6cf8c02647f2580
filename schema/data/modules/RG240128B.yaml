format: lcmqa-module 1
part_number: "RG240128B-BIW-V"
maker: Raystar Optronics
datasheet: RG240128B-BIW-V, version 1, 2008-05-15

panel:
  type: STN negative, blue, transmissive
  image: negative
  view_direction: 6 o'clock
  duty: 128
  operating: {min: -20 °C, max: 70 °C, datasheet: section 9}
  storage: {min: -30 °C, max: 80 °C, datasheet: section 9}
backlight: {type: LED, colour: white}

geometry:
  dots: [240, 128]
  dot_size: [0.43 mm, 0.43 mm]
  dot_pitch: [0.45 mm, 0.45 mm]
  active_area: [107.98 mm, 57.58 mm]
  view_area: [114 mm, 64 mm]

controller: {type: T6963C, ram_bytes: 8192}

bus:
  type: 8080
  # Section 7. It gives no cycle: this one is the C/D set-up, the access and the hold together.
  cycle: 300 ns
  pulse: 80 ns
  address_setup: 100 ns
  address_hold: 10 ns
  data_setup: 80 ns
  data_hold: 40 ns
  access: 150 ns

pins:
  1: [Vss, GND]
  2: [Vdd, VDD]
  3: [Vo, V0]
  4: [C/D, RS]
  5: [/RD, RW]
  6: [/WR, E]
  7: [DB0, DB0]
  8: [DB1, DB1]
  9: [DB2, DB2]
  10: [DB3, DB3]
  11: [DB4, DB4]
  12: [DB5, DB5]
  13: [DB6, DB6]
  14: [DB7, DB7]
  15: [/CE, CS0]
  16: [/RESET, RESET]
  17: [Vee, VEE]
  18: [MD2, MODE1]
  19: [FS, MODE0]
  20: [NC, NC]
  A: [A, LED-A]
  K: [K, LED-K]

# The LED's figure is the top of the range that the backlight section calls safe.
absolute_max: {vdd: 7 V, drive: 21 V, led_current: 225 mA}

test:
  vdd_low: 4.75 V
  vdd_high: 5.25 V
  drive_max: 20.5 V # the datasheet's 21.7 V for the cold is past its own absolute maximum
  led_voltage: 3.5 V
  led_current: 144 mA
  vop_cold: 21.7 V
  vop_hot: 17.6 V

limits:
  vdd: {min: 4.75 V, typ: 5 V, max: 5.25 V, datasheet: section 10}
  idd: {min: 22.5 mA, typ: 45 mA, max: 67.5 mA, policy: the typical value ± 50 %}
  vee: {typ: -16 V, max: -14.5 V, policy: enough for the typical drive}
  vop: {min: 18.7 V, typ: 19.5 V, max: 20.3 V, policy: the typical value ± 4 %}
  contrast_ratio: {min: 2, typ: 3, policy: the ratio that bounds the viewing angle}
  t_rise: {typ: 200 ms, max: 300 ms, datasheet: section 8}
  t_fall: {typ: 200 ms, max: 300 ms, datasheet: section 8}
  led_current: {min: 129.6 mA, typ: 144 mA, max: 225 mA, datasheet: section 11}
  led_voltage: {typ: 3.5 V, record: section 11 gives it only for reference}
  luminance: {min: 180 cd/m², typ: 220 cd/m², datasheet: section 11}
  colour_shift: {max: 0.03, policy: CIE xy distance from the approved sample}
  flicker: {max: 5 %, policy: the datasheet gives no figure}
  temperature: {min: 15 °C, max: 35 °C, policy: the datasheet's limits hold near 25 °C}

dimensions:
  view_width:
    {label: View area width, row: 1.4, min: 113.7 mm, typ: 114 mm, max: 114.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  view_height:
    {label: View area height, row: 1.4, min: 63.7 mm, typ: 64 mm, max: 64.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_width:
    {label: Active area width, row: 1.5, min: 107.68 mm, typ: 107.98 mm, max: 108.28 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_height:
    {label: Active area height, row: 1.5, min: 57.28 mm, typ: 57.58 mm, max: 57.88 mm,
     policy: the datasheet's size ± 0.3 mm}
  pcb_width:
    {label: PCB width, row: 2.1, min: 143.5 mm, typ: 144 mm, max: 144.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  pcb_height:
    {label: PCB height, row: 2.1, min: 103.5 mm, typ: 104 mm, max: 104.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  module_height: {label: Module height, row: 2.9, max: 14.3 mm, datasheet: section 2}

inspection: {criteria: winstar-raystar, blemish_tables: [standard]}

not_tested:
  - Logic input and output levels
  - Bus timing at its limits
  - Viewing angle in degrees
  - Drive voltage and function at the ends of the temperature range
  - Backlight reverse voltage and life
