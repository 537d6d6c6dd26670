<?xml version="1.0" encoding="UTF-8"?>
<!-- Made-up measurements, in a made-up layout. -->
<machine_data xmlns="urn:example:machine-data">
  <axis name="Z">
    <test direction="Z" unit="um">
      <run approach="positive">
        <reading at="-400">-9</reading>
        <reading at="100">1</reading>
      </run>
      <run approach="negative">
        <reading at="-400">-7</reading>
        <reading at="100">3</reading>
      </run>
    </test>
    <squareness about="A" microradians="12"/>
  </axis>
</machine_data>
