# The second cosmetic table of the WG24064B datasheet (section 11). All its defects are minor; each
# is filed under the nearest item of the inspection table.
format: lcmqa-blemishes 1
title: screen cosmetic table
active_area_only: true

rules:
  clear spots:
    item: 3.1
    kinds: [spot, display-spot]
    rows:
      - {size: 0.1 mm, allowed: any}
      - {size: 0.2 mm, allowed: 6}
      - {size: 0.3 mm, allowed: 2}
  faint spots:
    item: 3.1
    kinds: [faint-spot]
    rows:
      - {size: 0.2 mm, allowed: any}
      - {size: 0.5 mm, allowed: 6}
      - {size: 0.7 mm, allowed: 2}
  bubbles:
    item: 4
    kinds: [bubble]
    rows:
      - {size: 0.3 mm, allowed: any}
      - {size: 1.0 mm, allowed: 3}
      - {size: 1.5 mm, allowed: 1}
  scratches: {item: 5, kinds: [scratch], rows_of: clear spots}

# Marks that the rows above disregard are disregarded here too.
density:
  - item: 2.2
    marks: 2
    within: 30 mm
    counted_only: true
    kinds: [spot, display-spot, faint-spot, bubble, scratch]

by_eye:
  - {item: 2.1, fault: The lit view area is plainly discoloured}
  - {item: 5, fault: A scratch stands out in reflected light}
