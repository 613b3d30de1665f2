<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>panels/B154EW01-V1.json</file>
    <file>panels/B154EW02-V1.json</file>
    <file>panels/B154EW08-V1.json</file>
    <file>panels/B154PW04-V4.json</file>
    <file>panels/B154SW02-V3.json</file>
  </gresource>
</gresources>
