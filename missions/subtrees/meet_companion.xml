<?xml version="1.0" encoding="UTF-8"?>
<!-- Looks up at whoever is in front of the robot, turning if nobody is, and learns what they wear. -->
<root BTCPP_format="4">
  <BehaviorTree ID="meet_companion">
    <RecoveryNode name="look in every direction" number_of_retries="7">
      <Sequence>
        <TiltCamera degrees="15"/>
        <Sleep msec="600"/>
        <ChooseCompanion/>
        <Sleep name="learn their clothes" msec="600"/>
      </Sequence>
      <Turn degrees="45"/>
    </RecoveryNode>
  </BehaviorTree>

  <TreeNodesModel>
    <SubTree ID="meet_companion">
      <input_port name="people" type="people">The people in view.</input_port>
    </SubTree>
  </TreeNodesModel>
</root>
