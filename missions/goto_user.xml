<?xml version="1.0" encoding="UTF-8"?>
<!--
  Drives to the room where the home's sensors last saw the user, looks around in eight stop-and-go steps, and takes up
  a place at a polite distance. If they have said nothing, it looks from where it is.
-->
<root BTCPP_format="4" main_tree_to_execute="goto_user">
  <include path="subtrees/check_candidate.xml"/>

  <BehaviorTree ID="goto_user">
    <Sequence name="go to the user">
      <ForceSuccess>
        <Sequence name="drive to their room">
          <Fallback>
            <ScriptCondition name="a room was given" code="room != ''"/>
            <RoomAt pose="{@user_position}" room="{room}"/>
            <SetBlackboard output_key="room" value="{@user_room}"/>
          </Fallback>
          <FindPlace called="{room}" goal="{goal}"/>
          <GoTo goal="{goal}" tolerance="1.2"/>
        </Sequence>
      </ForceSuccess>
      <BeginSearch/>
      <Parallel name="watch while looking" success_count="1">
        <RateObstacles accept="65"/>
        <WatchFaces/>
        <Fallback>
          <RetryUntilSuccessful name="all the way round" num_attempts="9">
            <Sequence>
              <TiltCamera degrees="0"/>
              <Sleep msec="300"/>
              <TiltCamera degrees="25"/>
              <Sleep msec="500"/>
              <Fallback>
                <RetryUntilSuccessful num_attempts="2">
                  <SubTree ID="check_candidate" search="{search}" person="{person}"/>
                </RetryUntilSuccessful>
                <ForceFailure>
                  <Turn degrees="45"/>
                </ForceFailure>
              </Fallback>
            </Sequence>
          </RetryUntilSuccessful>
          <GiveUp reason="nobody is to be seen from here"/>
        </Fallback>
      </Parallel>
      <StandBy person="{person}" distance="{distance}" side="{side}" heading="{heading}"/>
      <Report key="user" value="{person}"/>
    </Sequence>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="goto_user">
      <input_port name="room" type="text" default="">Where to look, instead of the last known room.</input_port>
      <input_port name="distance" type="number" default="1.0">Metres between the robot's centre and the user's.</input_port>
      <input_port name="side" type="number" default="0">Where to stand, in degrees round the user from where they were seen.</input_port>
      <input_port name="heading" type="number" default="0">Which way to face, in degrees from facing the user.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
