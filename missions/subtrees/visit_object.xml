<?xml version="1.0" encoding="UTF-8"?>
<!-- find_object explores until a fitting object is known. visit_object drives up to one, from up to three sides. -->
<root BTCPP_format="4">
  <include path="explore.xml"/>

  <BehaviorTree ID="find_object">
    <ReactiveFallback>
      <PickObject kind="{kind}" colour="{colour}" hair="{hair}" object="{object}"/>
      <Fallback>
        <SubTree ID="explore" search="{search}"/>
        <Sequence name="once more, and closer">
          <BeginSearch plan="fixed" spacing="0.7"/>
          <SubTree ID="explore" search="{search}"/>
        </Sequence>
      </Fallback>
    </ReactiveFallback>
  </BehaviorTree>

  <BehaviorTree ID="visit_object">
    <Sequence>
      <Script code="attempt := 0"/>
      <RetryUntilSuccessful name="side by side" num_attempts="3">
        <Sequence _onFailure="attempt += 1">
          <ApproachPoint object="{object}" attempt="{attempt}" goal="{goal}"/>
          <GoTo goal="{goal}" tolerance="0.5"/>
          <CreepTo goal="{goal}"/>
        </Sequence>
      </RetryUntilSuccessful>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="find_object">
      <inout_port name="search" type="search">The search whose places are visited.</inout_port>
      <input_port name="objects" type="objects">The objects found.</input_port>
      <input_port name="kind" type="text">cylinder, ring, portrait or marker.</input_port>
      <input_port name="colour" type="text" default="">Its colour, or empty for any.</input_port>
      <input_port name="hair" type="text" default="">long or short, or empty for any.</input_port>
      <output_port name="object" type="object">The object.</output_port>
    </SubTree>
    <SubTree ID="visit_object">
      <input_port name="object" type="object">The object.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
