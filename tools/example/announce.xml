<root BTCPP_format="4">
  <BehaviorTree ID="announce">
    <Announce at="4.2;3.5;0"/>
  </BehaviorTree>
</root>
