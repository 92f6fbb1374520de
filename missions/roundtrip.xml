<?xml version="1.0" encoding="UTF-8"?>
<!-- Visits the landmarks and returns to where it began. One that cannot be reached is skipped, and reported. -->
<root BTCPP_format="4" main_tree_to_execute="roundtrip">
  <BehaviorTree ID="roundtrip">
    <Sequence name="round trip">
      <WhereAmI pose="{start}"/>
      <Script code="missed := ''"/>
      <ListPlaces only="{landmarks}" names="{names}"/>
      <LoopString queue="{names}" value="{landmark}">
        <Fallback>
          <Sequence name="visit">
            <FindPlace called="{landmark}" goal="{goal}"/>
            <GoTo goal="{goal}" tolerance="0.5"/>
          </Sequence>
          <Script name="skip it" code="missed = missed == '' ? landmark : missed .. ';' .. landmark"/>
        </Fallback>
      </LoopString>
      <Report key="missed" value="{missed}"/>
      <GoTo name="return" goal="{start}" tolerance="0.5"/>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="roundtrip">
      <input_port name="landmarks" type="text" default="">Places or hotspots, separated by semicolons. Empty is every place.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
