<?xml version="1.0" encoding="UTF-8"?>
<sdf3 type="sdf" version="1.0">
  <applicationGraph name="pair">
    <sdf name="pair" type="Pair">
      <actor name="a" type="A"><port name="o" type="out" rate="2"/><port name="i" type="in" rate="2"/></actor>
      <actor name="b" type="B"><port name="i" type="in" rate="3"/><port name="o" type="out" rate="3"/></actor>
      <channel name="data" srcActor="a" srcPort="o" dstActor="b" dstPort="i"/>
      <channel name="room" srcActor="b" srcPort="o" dstActor="a" dstPort="i" initialTokens="4"/>
    </sdf>
    <sdfProperties>
      <actorProperties actor="a"><processor type="p" default="true"><executionTime time="1"/></processor></actorProperties>
      <actorProperties actor="b"><processor type="p" default="true"><executionTime time="2.5"/></processor></actorProperties>
    </sdfProperties>
  </applicationGraph>
</sdf3>
