<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>ps-edid-editor.ui</file>
    <file>ps-editor.ui</file>
  </gresource>
</gresources>
