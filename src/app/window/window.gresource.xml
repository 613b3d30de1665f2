<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>ps-menus.ui</file>
    <file>ps-window-start.ui</file>
    <file>ps-window.ui</file>
  </gresource>
</gresources>
