<?xml version="1.0" encoding="UTF-8"?>
<!-- Names the spot where the robot stands, and reports which room that is. -->
<root BTCPP_format="4" main_tree_to_execute="set_hotspot">
  <BehaviorTree ID="set_hotspot">
    <Sequence>
      <WhereAmI pose="{here}"/>
      <SetHotspot called="{hotspot}" pose="{here}"/>
      <ForceSuccess>
        <Sequence>
          <RoomAt pose="{here}" room="{room}"/>
          <Report key="room" value="{room}"/>
        </Sequence>
      </ForceSuccess>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="set_hotspot">
      <input_port name="hotspot" type="text">The name. "dock" is where the robot charges.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
