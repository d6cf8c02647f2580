format: lcmqa-module 1
part_number: "WH1602B2-TMI-ET#"
maker: Winstar Display
datasheet: WH1602B2-TMI-ET#, version 0, 2009-05-20

panel:
  type: STN negative, blue, transmissive
  image: negative
  view_direction: 6 o'clock
  duty: 16
  operating: {min: -20 °C, max: 70 °C, datasheet: section 4}
  storage: {min: -30 °C, max: 80 °C, datasheet: section 4}
backlight: {type: LED, colour: white}

geometry:
  characters: [16, 2]
  character_pitch: [3.55 mm, 5.95 mm]
  dot_size: [0.55 mm, 0.65 mm]
  dot_pitch: [0.6 mm, 0.7 mm]
  active_area: [56.2 mm, 11.5 mm]
  view_area: [66 mm, 16 mm]

controller: {type: ST7066U, ram_bytes: 80}

bus:
  type: 6800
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
  7: [DB0, DB0]
  8: [DB1, DB1]
  9: [DB2, DB2]
  10: [DB3, DB3]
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
  view_width:
    {label: View area width, row: 1.4, min: 65.8 mm, typ: 66 mm, max: 66.2 mm,
     datasheet: sections 3 and 8}
  view_height:
    {label: View area height, row: 1.4, min: 15.8 mm, typ: 16 mm, max: 16.2 mm,
     datasheet: sections 3 and 8}
  active_width:
    {label: Active area width, row: 1.5, min: 56 mm, typ: 56.2 mm, max: 56.4 mm,
     datasheet: sections 3 and 8}
  active_height:
    {label: Active area height, row: 1.5, min: 11.3 mm, typ: 11.5 mm, max: 11.7 mm,
     datasheet: sections 3 and 8}
  pcb_width:
    {label: PCB width, row: 2.1, min: 79.5 mm, typ: 80 mm, max: 80.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  pcb_height:
    {label: PCB height, row: 2.1, min: 35.5 mm, typ: 36 mm, max: 36.5 mm,
     policy: the datasheet's size ± 0.5 mm}
  module_height: {label: Module height, row: 2.9, max: 10.0 mm, datasheet: section 3}

inspection: {criteria: winstar-raystar, blemish_tables: [standard]}

not_tested:
  - Logic input and output levels
  - Bus timing at its limits
  - Viewing angle in degrees
  - Drive voltage and function at the ends of the temperature range
  - Backlight reverse voltage and life
