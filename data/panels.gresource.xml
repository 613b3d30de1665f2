<?xml version="1.0" encoding="UTF-8"?>
<!-- The panels of each release have a folder of their own, an edition, so that a name that found a
     panel before them still finds the same one. A released edition gains no panel. -->
<gresources>
  <gresource prefix="/io/github/panelscope/Panelscope/panels/0">
    <file>B154EW01-V1.json</file>
    <file>B154EW02-V1.json</file>
    <file>B154EW08-V1.json</file>
    <file>B154PW04-V4.json</file>
    <file>B154SW02-V3.json</file>
  </gresource>
  <gresource prefix="/io/github/panelscope/Panelscope/panels/1">
    <file>AML070JGI50-07403L.json</file>
    <file>AT043TN13.json</file>
    <file>AT070TN92.json</file>
    <file>B116XW03-V0.json</file>
    <file>CL43RGB-40A.json</file>
    <file>F101T50.json</file>
    <file>FGD430A4005.json</file>
    <file>H0405S002T002-V0.json</file>
    <file>HC070IY35023-16.json</file>
    <file>HLY050ML110-14A.json</file>
    <file>HV150UX1-100.json</file>
    <file>HV150UX2-100.json</file>
    <file>JC4827B043N.json</file>
    <file>LP097QX1-SPC1.json</file>
    <file>LQ043T3DX02.json</file>
    <file>LS029B3SX02.json</file>
    <file>N156HGE-EAL.json</file>
    <file>UE050WV-RB40-L070A.json</file>
    <file>VVX10F034N00.json</file>
    <file>YDP395BT001-V2.json</file>
  </gresource>
</gresources>
