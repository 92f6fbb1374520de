<?xml version="1.0" encoding="UTF-8"?>
<!-- Goes to the next place of a search and looks around. Fails only when no place is left. -->
<root BTCPP_format="4">
  <BehaviorTree ID="visit_place">
    <Sequence>
      <PickPlace place="{place}" goal="{goal}"/>
      <IfThenElse>
        <Sequence name="go and look">
          <GoTo goal="{goal}" tolerance="0.5"/>
          <Panorama/>
        </Sequence>
        <MarkPlace name="searched" place="{place}" as="searched"/>
        <MarkPlace name="unreachable" place="{place}" as="unreachable"/>
      </IfThenElse>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="visit_place">
      <input_port name="search" type="search">The search.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
