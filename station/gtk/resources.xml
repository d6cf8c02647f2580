<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/lcmqa">
    <file>ui/bench.ui</file>
    <file>ui/blemish.ui</file>
    <file>ui/history.ui</file>
    <file>ui/lots.ui</file>
    <file>ui/prompt.ui</file>
    <file>ui/quality.ui</file>
    <file>ui/style.css</file>
    <file>ui/test.ui</file>
    <file>ui/window.ui</file>
  </gresource>
</gresources>
