<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/vocabulary">
    <file>figures.ini</file>
    <file>identity.ini</file>
    <file>layout.ini</file>
    <file>rules-panel.ini</file>
    <file>rules-power.ini</file>
    <file>rules-signal.ini</file>
    <file alias="parts.ini">../parts/parts.ini</file>
  </gresource>
</gresources>
