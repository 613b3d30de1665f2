<?xml version="1.0" encoding="UTF-8"?>
<schemalist>
  <schema id="io.github.panelscope.Panelscope" path="/io/github/panelscope/Panelscope/">
    <key name="width" type="i">
      <default>1180</default>
      <summary>Width of the window</summary>
    </key>
    <key name="height" type="i">
      <default>780</default>
      <summary>Height of the window</summary>
    </key>
    <key name="maximized" type="b">
      <default>false</default>
      <summary>Whether the window is maximized</summary>
    </key>
    <key name="page" type="s">
      <default>'overview'</default>
      <summary>The page on show</summary>
    </key>
    <key name="panel" type="ay">
      <default>b''</default>
      <summary>The chosen panel: the path of its file, or "bundled:" and its file name</summary>
    </key>
    <key name="grouping" type="s">
      <choices>
        <choice value="maker"/>
        <choice value="size"/>
        <choice value="interface"/>
        <choice value="none"/>
      </choices>
      <default>'maker'</default>
      <summary>What the list of panels is grouped by</summary>
    </key>
    <key name="host" type="ay">
      <default>b''</default>
      <summary>The host or bridge that modes are held against: its name, or the path of its file</summary>
    </key>
    <key name="folders" type="aay">
      <default>[]</default>
      <summary>Folders that were added to the library</summary>
    </key>
  </schema>
</schemalist>
