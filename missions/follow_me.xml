<?xml version="1.0" encoding="UTF-8"?>
<!--
  Follows the person in front of the robot until they have stood still for a while. When they are out of sight, it
  drives to where they were last seen, and looks around. It fails if that does not find them.
-->
<root BTCPP_format="4" main_tree_to_execute="follow_me">
  <include path="subtrees/meet_companion.xml"/>

  <BehaviorTree ID="follow_me">
    <Parallel name="track while following" success_count="1">
      <TrackPeople/>
      <Sequence>
        <SubTree ID="meet_companion" people="{people}"/>
        <WhereAmI name="until they have been seen" pose="{companion}"/>
        <WhileDoElse name="follow or look for them">
          <SeesCompanion at="{companion}" resting="{resting}"/>
          <ReactiveFallback>
            <ScriptCondition name="they have arrived" code="resting >= until_resting"/>
            <Follow distance="{distance}" speed="{speed}"/>
          </ReactiveFallback>
          <Sequence name="round the corner">
            <ForceSuccess>
              <Timeout msec="30000">
                <GoTo name="to where they were" goal="{companion}" tolerance="0.8"/>
              </Timeout>
            </ForceSuccess>
            <TiltCamera degrees="15"/>
            <Repeat name="look around twice" num_cycles="16">
              <Sequence>
                <Sleep msec="700"/>
                <Turn degrees="45"/>
              </Sequence>
            </Repeat>
            <Say text="I have lost you."/>
            <GiveUp reason="the person was lost"/>
          </Sequence>
        </WhileDoElse>
        <Report key="companion" value="{companion}"/>
      </Sequence>
    </Parallel>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="follow_me">
      <input_port name="distance" type="number" default="1.2">Metres to keep.</input_port>
      <input_port name="speed" type="number" default="0.5">The most metres a second.</input_port>
      <input_port name="until_resting" type="number" default="20">It ends when the person has stood still for this many seconds.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
