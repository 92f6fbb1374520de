<?xml version="1.0" encoding="UTF-8"?>
<!-- For a battery that is nearly flat. It outranks alarms, so it charges only as much as one search takes. -->
<root BTCPP_format="4" main_tree_to_execute="top_up">
  <include path="recharge.xml"/>

  <BehaviorTree ID="top_up">
    <SubTree ID="recharge" until="0.15"/>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="top_up"/>
  </TreeNodesModel>
</root>
