<root BTCPP_format="4">
  <BehaviorTree ID="greet">
    <Greet who="{guest}" text="{greeting}"/>
  </BehaviorTree>
  <TreeNodesModel>
    <SubTree ID="greet">
      <input_port name="guest" type="text" default="everyone"/>
    </SubTree>
  </TreeNodesModel>
</root>
