<?xml version="1.0" encoding="UTF-8"?>
<!-- Reports the path of one gesture, and which known gesture it looks like, if any. -->
<root BTCPP_format="4" main_tree_to_execute="record_gesture">
  <BehaviorTree ID="record_gesture">
    <Sequence>
      <TiltCamera degrees="15"/>
      <Timeout msec="60000">
        <WatchGesture colour="{colour}" gesture="{gesture}" path="{path}"/>
      </Timeout>
      <Report key="looks_like" value="{gesture}"/>
      <Report key="path" value="{path}"/>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="record_gesture">
      <input_port name="colour" type="text" default="green">The marker's colour: red, green, blue or yellow.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
