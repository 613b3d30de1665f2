<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>ps-folders-dialog.ui</file>
    <file>ps-library-window.ui</file>
    <file>ps-replacements-dialog.ui</file>
    <file>ps-sidebar-row.ui</file>
    <file>ps-sidebar.ui</file>
  </gresource>
</gresources>
