# Every item of the inspection table, so that a unit can count as good in a lot.
format: lcmqa-procedure 1
title: Incoming inspection
extends: production
# The checklist is last, because the unit is switched off for it.
steps: [vop-search, blemishes, checklist]
