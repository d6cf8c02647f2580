format: lcmqa-module 1
part_number: "WH1602B1-TMI-JW#"
maker: Winstar Display
datasheet: WH1602B1-TMI-JW#, version 0, 2011-12-22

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

controller: {type: RW1063, ram_bytes: 80}

bus:
  type: spi
  # From the RW1063's own data sheet, at 5 V.
  cycle: 480 ns
  pulse: 240 ns
  rest: 240 ns
  address_setup: 80 ns
  address_hold: 40 ns
  data_setup: 40 ns
  data_hold: 40 ns
  select_setup: 20 ns
  select_hold: 160 ns

pins:
  1: [VSS, GND]
  2: [VDD, VDD]
  3: [VO, V0]
  4: [RS, RS] # as in the drawing; the pin table's NC is a slip
  5: [NC, NC]
  6: [NC, NC]
  7: [NC, NC]
  8: [NC, NC]
  9: [NC, NC]
  10: [NC, NC]
  11: [NC, NC]
  12: [CSB, CSB]
  13: [SCLK, SCLK]
  14: [SID, SID]
  15: [A, LED-A]
  16: [K, LED-K]

# The LED's figure is the top of the range that the backlight section calls safe.
absolute_max: {vdd: 5.5 V, drive: 7 V, led_current: 40 mA}

test:
  vdd_low: 4.5 V
  vdd_high: 5.45 V # the datasheet's 5.5 V is also the absolute maximum
  drive_max: 4.9 V # V0 cannot go below ground
  led_voltage: 3.5 V
  led_current: 32 mA
  vop_cold: 5.2 V
  vop_hot: 3.2 V

limits:
  vdd: {min: 4.5 V, typ: 5 V, max: 5.5 V, datasheet: section 5}
  idd: {min: 1.0 mA, typ: 1.2 mA, max: 1.5 mA, datasheet: section 5}
  vop: {min: 3.4 V, typ: 3.7 V, max: 4.0 V, policy: the typical value ± 8 %}
  contrast_ratio: {min: 2, typ: 3, policy: the ratio that bounds the viewing angle}
  t_rise: {typ: 150 ms, max: 200 ms, datasheet: section 6}
  t_fall: {typ: 150 ms, max: 200 ms, datasheet: section 6}
  led_current: {typ: 32 mA, max: 40 mA, datasheet: section 15}
  led_voltage: {typ: 3.5 V, record: section 15 gives it only for reference}
  luminance: {min: 400 cd/m², typ: 500 cd/m², datasheet: section 15}
  colour_shift: {max: 0.03, policy: CIE xy distance from the approved sample}
  flicker: {max: 5 %, policy: the datasheet gives no figure}
  temperature: {min: 15 °C, max: 35 °C, policy: the datasheet's limits hold near 25 °C}

dimensions:
  view_width:
    {label: View area width, row: 1.4, min: 65.7 mm, typ: 66 mm, max: 66.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  view_height:
    {label: View area height, row: 1.4, min: 15.7 mm, typ: 16 mm, max: 16.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_width:
    {label: Active area width, row: 1.5, min: 55.9 mm, typ: 56.2 mm, max: 56.5 mm,
     policy: the datasheet's size ± 0.3 mm}
  active_height:
    {label: Active area height, row: 1.5, min: 11.2 mm, typ: 11.5 mm, max: 11.8 mm,
     policy: the datasheet's size ± 0.3 mm}
  pcb_width:
    {label: PCB width, row: 2.1, min: 79.5 mm, typ: 80 mm, max: 80.5 mm,
     datasheet: section 8}
  pcb_height:
    {label: PCB height, row: 2.1, min: 35.5 mm, typ: 36 mm, max: 36.5 mm,
     datasheet: section 8}
  module_height: {label: Module height, row: 2.9, max: 13.5 mm, datasheet: section 3}
  frame_width:
    {label: Frame width, row: 2.2, min: 70.9 mm, typ: 71.2 mm, max: 71.5 mm,
     policy: the datasheet's size ± 0.3 mm}
  hole_distance:
    {label: Distance between mounting holes, row: 2.5, min: 74.7 mm, typ: 75 mm, max: 75.3 mm,
     policy: the datasheet's size ± 0.3 mm}
  connector_span:
    {label: Connector from pin 1 to 16, row: 3.1, min: 37.8 mm, typ: 38.1 mm, max: 38.4 mm,
     policy: the datasheet's size ± 0.3 mm}
  connector_hole:
    {label: Connector hole, row: 3.2, min: 0.9 mm, typ: 1 mm, max: 1.1 mm,
     policy: the datasheet's size ± 0.1 mm}
  mounting_hole:
    {label: Mounting hole, row: 3.3, min: 2.4 mm, typ: 2.5 mm, max: 2.6 mm,
     policy: the datasheet's size ± 0.1 mm}

inspection: {criteria: winstar-raystar, blemish_tables: [standard]}

not_tested:
  - Logic input and output levels
  - Bus timing at its limits
  - Viewing angle in degrees
  - Drive voltage and function at the ends of the temperature range
  - Backlight reverse voltage and life
