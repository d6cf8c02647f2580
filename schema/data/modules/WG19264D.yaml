format: lcmqa-module 1
part_number: "WG19264D-TMI-V#N"
maker: Winstar Display
datasheet: WG19264D-TMI-V#N, version A, 2009-06-16

panel:
  type: STN negative, blue, transmissive
  image: negative
  view_direction: 6 o'clock
  duty: 64
  operating: {min: -20 °C, max: 70 °C, datasheet: section 4}
  storage: {min: -30 °C, max: 80 °C, datasheet: section 4}
backlight: {type: LED, colour: white}

geometry:
  dots: [192, 64]
  dot_size: [0.46 mm, 0.46 mm]
  dot_pitch: [0.5 mm, 0.5 mm]
  active_area: [96 mm, 32 mm]
  view_area: [102 mm, 39 mm]

controller: {type: NT7108, chips: 3, ram_bytes: 1536}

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
  select_active: low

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
  18: [/CS3, CS2]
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
  view_width:
    {label: View area width, row: 1.4, min: 101.7 mm, typ: 102 mm, max: 102.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  view_height:
    {label: View area height, row: 1.4, min: 38.7 mm, typ: 39 mm, max: 39.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_width:
    {label: Active area width, row: 1.5, min: 95.7 mm, typ: 96 mm, max: 96.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_height:
    {label: Active area height, row: 1.5, min: 31.7 mm, typ: 32 mm, max: 32.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  pcb_width:
    {label: PCB width, row: 2.1, min: 119.5 mm, typ: 120 mm, max: 120.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  pcb_height:
    {label: PCB height, row: 2.1, min: 61.5 mm, typ: 62 mm, max: 62.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  module_height: {label: Module height, row: 2.9, max: 12.9 mm, datasheet: section 3}

inspection: {criteria: winstar-raystar, blemish_tables: [standard]}

not_tested:
  - Logic input and output levels
  - Bus timing at its limits
  - Viewing angle in degrees
  - Drive voltage and function at the ends of the temperature range
  - Backlight reverse voltage and life
