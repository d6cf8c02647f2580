# The sizes and counts of the inspection table that the Winstar and Raystar datasheets share.
# A blemish falls in the first row that admits it, and is a defect if none does. Bounds are
# inclusive, and `size` is (length + width) / 2. docs/blemishes.md describes the format.
format: lcmqa-blemishes 1
title: standard table

rules:
  display spots:
    item: 2.1
    kinds: [display-spot]
    rows:
      - {size: 0.25 mm, allowed: 3}
  spots:
    item: 3.1
    kinds: [spot, faint-spot]
    rows:
      - {size: 0.10 mm, allowed: any}
      - {size: 0.20 mm, allowed: 2}
      - {size: 0.25 mm, allowed: 1}
  lines:
    item: 3.2
    kinds: [line]
    wider: {than: 0.05 mm, as: spots}
    rows:
      - {width: 0.02 mm, allowed: any}
      - {width: 0.03 mm, length: 3.0 mm, allowed: 2}
      - {width: 0.05 mm, length: 2.5 mm, allowed: shared}
  bubbles:
    item: 4
    kinds: [bubble]
    total: 3
    rows:
      - {size: 0.20 mm, allowed: any}
      - {size: 0.50 mm, allowed: 3}
      - {size: 1.00 mm, allowed: 2}

  # Scratches, and marks in the lit backlight, follow item 3 with counts of their own.
  wide scratches: {item: 5, rows_of: spots}
  scratches:
    item: 5
    kinds: [scratch]
    wider: {than: 0.05 mm, as: wide scratches}
    rows_of: lines
  backlight spots: {item: 8.2, kinds: [backlight-spot], rows_of: spots}
  backlight lines:
    item: 8.2
    kinds: [backlight-line]
    wider: {than: 0.05 mm, as: backlight spots}
    rows_of: lines

  # A chip's length runs along the glass's edge, and its width inward.
  surface chips (6.1.1):
    item: 6
    kinds: [chip-surface]
    total_length: 1/8 side
    rows:
      - {depth: 1/2 thickness, width: 1 margin, length: 1/8 side, allowed: any}
      - {depth: 2 thickness, width: 1/3 seal_width, length: 1/8 side, allowed: any}
  corner chips (6.1.2):
    item: 6
    kinds: [chip-corner]
    total_length: 1/8 side
    rows_of: surface chips (6.1.1)
  chips into the view area (6.1): {item: 6, kinds: [chip-in-view], rows: []}
  pad chips (6.2.1):
    item: 6
    kinds: [chip-pad]
    rows:
      - {width: 0.5 mm, length: 1/8 side, depth: 1 thickness, allowed: any}
  ledge chips (6.2.2):
    item: 6
    kinds: [chip-ledge]
    rows:
      - {width: 1 pad_length, length: 1/8 side, depth: 1 thickness, allowed: any}
  # More than two thirds of the terminal must be left, and the bounds of a pad chip hold too.
  terminal chips (6.2.2):
    item: 6
    kinds: [chip-terminal]
    rows:
      - width: 0.5 mm
        width_under: 1/3 pad_length
        length: 1/8 side
        depth: 1 thickness
        allowed: any
  chips in an alignment mark (6.2.2): {item: 6, kinds: [chip-mark], rows: []}
  protrusions and inner cracks (6.2.3):
    item: 6
    kinds: [chip-protrusion]
    rows:
      - {width: 1/3 pad_length, length: 1 side, allowed: any}

  pinholes in the chip seal:
    item: 10.1
    kinds: [pinhole]
    rows:
      - {length: 0.2 mm, allowed: any}
  sealant spills:
    item: 10.4
    kinds: [sealant]
    rows:
      - {length: 2 mm, allowed: 3}
  copper scrapes:
    item: 10.9
    kinds: [copper-scrape]
    rows:
      - {area: 2 mm², allowed: any}

density:
  - item: 2.2
    marks: 3
    within: 3 mm
    kinds: [display-spot, spot, faint-spot, line, scratch, bubble]
  - {item: 8.2, marks: 3, within: 3 mm, kinds: [backlight-spot, backlight-line]}
