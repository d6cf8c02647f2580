# The makers' sample feedback sheet. The labels are theirs, so that customers know the form.
#
# A row is judged by its `steps` and `measurements`, by the dimensions that the module file gives
# to it, and by the inspector's answer. A step under `seen_in` covers more than the row, so only a
# defect under one of the row's `items` makes it NG. `shows` names a fact of the module file.
format: lcmqa-form 1
title: LCM Sample Estimate Feedback Sheet
sections:
  - title: Panel Specification
    rows:
      - {label: Panel Type, shows: panel-type}
      - {label: View Direction, shows: view-direction, items: ["1.6"]}
      - {label: Numbers of Dots, shows: dots, seen_in: [patterns, more-patterns],
         items: ["1.1", "1.2"]}
      - {label: View Area, shows: view-area}
      - {label: Active Area, shows: active-area}
      - {label: Operating Temperature, shows: operating-temperature}
      - {label: Storage Temperature, shows: storage-temperature}
      - {label: Others, seen_in: [blemishes], items: ["3", "4", "5", "6", "7"]}
  - title: Mechanical Specification
    rows:
      - {label: PCB Size}
      - {label: Frame Size}
      - {label: Material of Frame}
      - {label: Connector Position}
      - {label: Fix Hole Position}
      - {label: Backlight Position}
      - {label: Thickness of PCB}
      - {label: Height of Frame to PCB}
      - {label: Height of Module}
      - {label: Others, seen_in: [checklist], items: ["9", "10", "11", "12"]}
  - title: Relative Hole Size
    rows:
      - {label: Pitch of Connector}
      - {label: Hole size of Connector}
      - {label: Mounting Hole size}
      - {label: Mounting Hole Type}
      - {label: Others}
  - title: Backlight Specification
    rows:
      - {label: B/L Type, shows: backlight-type}
      - {label: B/L Color, shows: backlight-colour, steps: [backlight-colour],
         measurements: [colour_shift], items: ["8.3"]}
      - {label: B/L Driving Voltage (Reference for LED Type), measurements: [led_voltage]}
      - {label: B/L Driving Current, steps: [backlight-current], measurements: [led_current]}
      - {label: Brightness of B/L, steps: [backlight-luminance], measurements: [luminance]}
      - {label: B/L Solder Method}
      - {label: Others, steps: [backlight-flicker], measurements: [flicker], items: ["8.1", "8.2"]}
  - title: Electronic Characteristics of Module
    new_page: true
    rows:
      - {label: Input Voltage, steps: [power-on, supply-corners, supply-corners-seen],
         measurements: [vdd]}
      - {label: Supply Current, steps: [supply-current], measurements: [idd]}
      - {label: Driving Voltage for LCD, steps: [vop-search], measurements: [vop]}
      - {label: Contrast for LCD, steps: [contrast], measurements: [contrast_ratio], items: ["1.8"]}
      - {label: B/L Driving Method}
      - {label: Negative Voltage Output, steps: [vee], measurements: [vee]}
      - {label: Interface Function, shows: interface,
         steps: [status, chip-selects, data-bus, ram, ram-seen, blind], items: ["1.3", "1.4"]}
      - {label: LCD Uniformity, seen_in: [patterns, more-patterns, blemishes],
         items: ["1.1", "1.2", "2"]}
      - {label: ESD test, takes_esd: true}
      - {label: Others, steps: [response-time, identity], measurements: [t_rise, t_fall],
         takes_rest: true}
