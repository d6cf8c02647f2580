# The evaluation of a sample, which fills the feedback sheet.
format: lcmqa-procedure 1
title: Sample evaluation
extends: production
steps: [more-patterns, vop-search, blemishes, checklist, dimensions, sheet-rows]
