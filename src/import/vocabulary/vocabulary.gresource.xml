<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/vocabulary">
    <file>layout.ini</file>
    <file alias="parts.ini">../parts/parts.ini</file>
  </gresource>
</gresources>
