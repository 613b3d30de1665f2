<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>ps-export-dialog.ui</file>
  </gresource>
</gresources>
