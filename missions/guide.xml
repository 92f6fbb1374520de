<?xml version="1.0" encoding="UTF-8"?>
<!--
  Leads the person in front of the robot to a place. The robot has no eyes behind, so it drives in short stretches,
  looks back after each, and waits until they have caught up.
-->
<root BTCPP_format="4" main_tree_to_execute="guide">
  <include path="subtrees/meet_companion.xml"/>

  <BehaviorTree ID="guide">
    <Parallel name="track while leading" success_count="1">
      <TrackPeople/>
      <Sequence>
        <FindPlace called="{room}" goal="{goal}"/>
        <SubTree ID="meet_companion" people="{people}"/>
        <Say text="Please follow me."/>
        <RecoveryNode name="stretch by stretch" number_of_retries="40">
          <Timeout name="one stretch" msec="9000">
            <GoTo goal="{goal}" tolerance="0.5"/>
          </Timeout>
          <SubTree ID="wait_for_them" people="{people}" patience="{patience}"/>
        </RecoveryNode>
        <SubTree ID="wait_for_them" people="{people}" patience="{patience}"/>
        <Say text="Here we are."/>
      </Sequence>
    </Parallel>
  </BehaviorTree>

  <BehaviorTree ID="wait_for_them">
    <Sequence>
      <Script code="msec := 1000 * patience"/>
      <Timeout msec="{msec}">
        <ReactiveFallback>
          <SeesCompanion within="2"/>
          <Sequence name="look back and wait">
            <Turn degrees="180"/>
            <TiltCamera degrees="15"/>
            <Sleep msec="4000"/>
            <Say text="I am waiting for you."/>
            <KeepRunningUntilFailure name="look around">
              <Sequence>
                <Sleep msec="2000"/>
                <Turn degrees="45"/>
              </Sequence>
            </KeepRunningUntilFailure>
          </Sequence>
        </ReactiveFallback>
      </Timeout>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="guide">
      <input_port name="room" type="text">The name of a place or a hotspot.</input_port>
      <input_port name="patience" type="integer" default="90">Seconds to wait for the person each time.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
