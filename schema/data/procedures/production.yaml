format: lcmqa-procedure 1
title: Production test
extends: electrical
steps: [patterns, blind, appearance]
