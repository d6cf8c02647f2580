# The evaluation of a sample, which fills the feedback sheet.
format: lcmqa-procedure 1
title: Sample evaluation
extends: incoming
steps: [dimensions, sheet-rows]
