<?xml version="1.0" encoding="UTF-8"?>
<!-- Says something where the robot stands. -->
<root BTCPP_format="4" main_tree_to_execute="say">
  <BehaviorTree ID="say">
    <Sequence>
      <Say text="{text}"/>
      <Report key="said" value="{text}"/>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="say">
      <input_port name="text" type="text">The words, in English.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
