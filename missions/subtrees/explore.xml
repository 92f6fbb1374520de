<?xml version="1.0" encoding="UTF-8"?>
<!-- Turns once round at each viewpoint that is left. Fails when there are none, so run it until something else succeeds. -->
<root BTCPP_format="4">
  <BehaviorTree ID="explore">
    <KeepRunningUntilFailure>
      <Sequence>
        <PickPlace place="{place}" goal="{goal}"/>
        <IfThenElse>
          <Sequence name="go and look">
            <GoTo goal="{goal}" tolerance="0.7"/>
            <TiltCamera degrees="12"/>
            <Turn degrees="360"/>
          </Sequence>
          <MarkPlace name="seen" place="{place}" as="searched"/>
          <MarkPlace name="not reached" place="{place}" as="unreachable"/>
        </IfThenElse>
      </Sequence>
    </KeepRunningUntilFailure>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="explore">
      <input_port name="search" type="search">The search whose places are visited.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
