<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-edid">
    <comment>EDID display description</comment>
    <comment xml:lang="de">EDID-Bildschirmbeschreibung</comment>
    <magic priority="60">
      <match type="string" offset="0" value="\x00\xff\xff\xff\xff\xff\xff\x00"/>
    </magic>
    <glob pattern="*.edid"/>
  </mime-type>
</mime-info>
