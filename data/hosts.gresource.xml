<?xml version="1.0" encoding="UTF-8"?>
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope">
    <file>hosts/esp32-s3.json</file>
    <file>hosts/icn6211.json</file>
    <file>hosts/imx6-ldb.json</file>
    <file>hosts/imx8mp-ldb.json</file>
    <file>hosts/rpi4-dpi.json</file>
    <file>hosts/rpi4-hdmi.json</file>
    <file>hosts/sn65dsi83.json</file>
    <file>hosts/sn65dsi84.json</file>
    <file>hosts/sn65dsi86.json</file>
    <file>hosts/stm32-ltdc.json</file>
    <file>hosts/sunxi-tcon0.json</file>
    <file>hosts/tc358775.json</file>
  </gresource>
</gresources>
