<?xml version="1.0" encoding="UTF-8"?>
<!-- Drives to a room, a hotspot or a position. If the way is blocked, it waits a moment and tries once more. -->
<root BTCPP_format="4" main_tree_to_execute="goto">
  <BehaviorTree ID="goto">
    <Sequence name="go to">
      <Script code="called := hotspot == '' ? room : hotspot"/>
      <FindPlace called="{called}" x="{x}" y="{y}" yaw="{yaw}" goal="{goal}"/>
      <RecoveryNode name="try twice">
        <GoTo goal="{goal}"/>
        <Sleep name="let the way clear" msec="3000"/>
      </RecoveryNode>
      <Report key="goal" value="{goal}"/>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="goto">
      <input_port name="room" type="text" default="">The name of a place or a hotspot.</input_port>
      <input_port name="hotspot" type="text" default="">The same, and it goes first.</input_port>
      <input_port name="x" type="number" default="">Metres on the map, instead of a name.</input_port>
      <input_port name="y" type="number" default="">Metres on the map, instead of a name.</input_port>
      <input_port name="yaw" type="number" default="0">The heading in radians, with x and y.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
