<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>datasheet.css</file>
    <file>ps-check-card.ui</file>
    <file>ps-checklist-view.ui</file>
    <file>ps-datasheet-pane.ui</file>
    <file>ps-diff-dialog.ui</file>
    <file>ps-import-dialog.ui</file>
  </gresource>
</gresources>
