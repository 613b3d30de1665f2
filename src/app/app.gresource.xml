<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>style.css</file>
    <file>icons/scalable/actions/ps-bring-up-symbolic.svg</file>
    <file>icons/scalable/actions/ps-color-symbolic.svg</file>
    <file>icons/scalable/actions/ps-differs-symbolic.svg</file>
    <file>icons/scalable/actions/ps-edid-symbolic.svg</file>
    <file>icons/scalable/actions/ps-environment-symbolic.svg</file>
    <file>icons/scalable/actions/ps-error-symbolic.svg</file>
    <file>icons/scalable/actions/ps-note-symbolic.svg</file>
    <file>icons/scalable/actions/ps-ok-symbolic.svg</file>
    <file>icons/scalable/actions/ps-overview-symbolic.svg</file>
    <file>icons/scalable/actions/ps-pinout-symbolic.svg</file>
    <file>icons/scalable/actions/ps-power-symbolic.svg</file>
    <file>icons/scalable/actions/ps-timing-symbolic.svg</file>
    <file>icons/scalable/actions/ps-unknown-symbolic.svg</file>
    <file>icons/scalable/actions/ps-warning-symbolic.svg</file>
    <file>icons/scalable/apps/io.github.panelscope.Panelscope.svg</file>
  </gresource>
</gresources>
