<?xml version="1.0" encoding="UTF-8"?>
<mime-info xmlns="http://www.freedesktop.org/standards/shared-mime-info">
  <mime-type type="application/x-refri">
    <comment>Refri decision</comment>
    <sub-class-of type="application/json"/>
    <icon name="refri"/>
    <glob pattern="*.refri"/>
  </mime-type>
</mime-info>
