format: lcmqa-procedure 1
title: Electrical and optical test, with no inspector
# The order keeps a wrong or faulty unit safe: the controller proves itself before the supply is
# raised or the glass is driven.
steps:
  - power-on
  - status
  - chip-selects
  - data-bus
  - ram
  - supply-corners
  - supply-current
  - vee
  - backlight-current
  - contrast
  - response-time
  - backlight-luminance
  - backlight-colour
  - backlight-flicker
  # On a write-only module, the light sensor stands in for reading back.
  - supply-corners-seen
  - ram-seen
  - identity
