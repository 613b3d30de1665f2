<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>ps-bring-up-page.ui</file>
    <file>ps-color-page.ui</file>
    <file>ps-edid-page.ui</file>
    <file>ps-environment-page.ui</file>
    <file>ps-find-bar.ui</file>
    <file>ps-host-chooser.ui</file>
    <file>ps-overview-page.ui</file>
    <file>ps-panes.ui</file>
    <file>ps-pinout-page.ui</file>
    <file>ps-power-page.ui</file>
    <file>ps-save-mode-button.ui</file>
    <file>ps-timing-page.ui</file>
    <file>ps-tuner.ui</file>
  </gresource>
</gresources>
